// Finds the text that a script names. Every match counts, so that a doubt is reported and never settled by a guess.
import type { NoteSyntax } from "../syntax/note-syntax";
import { contains, nearIn, type Range } from "../text/ranges";
import { escapeRegExp, offsetsOf } from "../text/strings";
import { blockAsRead, seenOffsets, SIGHT, sightsToRead, TextAsRead } from "./reading";

export interface TextMatch extends Range {
  /** For a match that is not as written: the block as it reads, and where in that the match starts. */
  read?: { block: TextAsRead; at: number };
}

/** Scripts without capitals, such as Chinese and Thai, may put no space between words, so there any part can match. */
const ENDS_IN_WORD = /[\p{Lu}\p{Ll}\p{N}]\p{M}*$/u;
const STARTS_IN_WORD = /^[\p{Lu}\p{Ll}\p{N}]/u;
const STARTS_WITH_ACCENT = /^\p{M}/u;
/** Enough UTF-16 units for a letter with its accents. */
const LETTER_LENGTH = 4;
/** A long text is a near miss if it starts alike. */
const LONGEST_NEAR_MISS = 40;

function occurrences(text: string, wanted: string): Range[] {
  return offsetsOf(text, wanted).map((from) => ({ from, to: from + wanted.length }));
}

/** `pear` is not found in `appear`, nor `cafe` in `café`. */
function cutsWord(text: string, { from, to }: Range): boolean {
  return [from, to].some((at) => {
    const after = text.slice(at, at + LETTER_LENGTH);
    if (STARTS_WITH_ACCENT.test(after)) return true;
    return STARTS_IN_WORD.test(after) && ENDS_IN_WORD.test(text.slice(Math.max(0, at - LETTER_LENGTH), at));
  });
}

/** It may pass over a comment, but neither starts nor ends in one, and is more than markup or a link's address. */
function asWritten({ text }: NoteSyntax, sight: Uint8Array, wanted: string): TextMatch[] {
  const isInComment = (at: number): boolean => sight[at - 1] === SIGHT.hidden && sight[at] === SIGHT.hidden;
  return occurrences(text, wanted).filter((range) => {
    const { from, to } = range;
    const isSeen = seenOffsets(text, sight, range).length > 0;
    return isSeen && !isInComment(from) && !isInComment(to) && !cutsWord(text, range);
  });
}

function asRead(syntax: NoteSyntax, sight: Uint8Array, wanted: string): TextMatch[] {
  const { text: needle } = TextAsRead.of(wanted);
  if (needle.trim() === "") return [];
  return syntax.blocks.flatMap((each) => {
    const block = blockAsRead(syntax, each, sight);
    return occurrences(block.text, needle)
      .filter((range) => !cutsWord(block.text, range))
      .map((range) => ({ ...block.inSource(range), read: { block, at: range.from } }));
  });
}

/** The matches, and those of `more` that are not one of them over again. */
function joined(matches: readonly TextMatch[], more: readonly TextMatch[]): TextMatch[] {
  const near = nearIn(matches);
  const isKnown = (match: Range): boolean => near(match).some((old) => contains(old, match) || contains(match, old));
  return [...matches, ...more.filter((match) => !isKnown(match))];
}

/** Every place that has the text, as written or as it reads, in the note's order. */
export function findText(syntax: NoteSyntax, sight: Uint8Array, wanted: string): TextMatch[] {
  let matches = asWritten(syntax, sight, wanted);
  for (const each of sightsToRead(syntax, sight)) matches = joined(matches, asRead(syntax, each, wanted));
  return matches.sort((a, b) => a.from - b.from);
}

/** Where the text stands without counting: in another case, within a word, or out of a reader's sight. */
export function nearMisses({ text }: NoteSyntax, wanted: string): Range[] {
  const pattern = new RegExp(escapeRegExp(wanted.trim().slice(0, LONGEST_NEAR_MISS)), "gi");
  return [...text.matchAll(pattern)].map(({ 0: found, index }) => ({ from: index, to: index + found.length }));
}
