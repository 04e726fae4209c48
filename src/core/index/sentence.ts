// A mark in its sentence. It is worked out from the note when it is wanted, since the index has no room for it.
import { clamp } from "../clamp";
import type { BlockContent } from "../syntax/block-content";
import { trailingBlockId } from "../syntax/block-ids";
import { isHiddenComment } from "../syntax/comment-forms";
import { withCriticBraces } from "../syntax/critic";
import { sidesOf } from "../syntax/critic-changes";
import { idOf } from "../syntax/facts";
import { commonFields } from "../syntax/mark-node";
import type { NoteSyntax } from "../syntax/note-syntax";
import { plainText } from "../syntax/plain-text";
import type { MarkNode } from "../syntax/types";
import { sliceWithout, subtract, type Range } from "../text/ranges";
import { guessMark } from "./find-again";
import type { IndexedMark } from "./indexed-note";

/** Plain text on one line. The range is the mark's own text in it, and is empty for a pin or a stand-alone comment. */
export interface MarkSentence extends Range {
  text: string;
}

/** How many characters are kept on each side of the mark, and how much source is read to find them. */
const LONGEST_SIDE = 300;
const SOURCE_MARGIN = 1500;
/** Stands for the mark while the markup around it is taken out. It is a noncharacter, which no note should hold. */
const PLACE = "\uFDD0";
/** The segmenter ends a sentence at any full stop before a capital. */
const ABBREVIATION = /(?:^|[\s(])(?:\p{Lu}|Mrs?|Ms|Dr|Prof|St|Fig|[Cc]f|vs|[Ee]\.g|[Ii]\.e)\.\s*$/u;

let segmenter: Intl.Segmenter | undefined;

function sentenceStarts(text: string): number[] {
  segmenter ??= new Intl.Segmenter(undefined, { granularity: "sentence" });
  return Array.from(segmenter.segment(text), ({ index }) => index).filter(
    (index) => !ABBREVIATION.test(text.slice(Math.max(0, index - " Prof. ".length), index)),
  );
}

/** All but the old text of the changes in a block, with offsets into its content. */
function undecided(syntax: NoteSyntax, content: BlockContent): Range[] {
  const { from: start, to: end } = content.block;
  const inContent = (offset: number): number => content.fromSource(clamp(offset, start, end));
  return syntax.changesIn(content.block).flatMap((change) => {
    const { removed } = sidesOf(syntax.text, change);
    const cuts = subtract(change, removed ? [removed] : []);
    return cuts.map(({ from, to }) => ({ from: inContent(from), to: inContent(to) }));
  });
}

/** What a reader sees before and after a range of a block. Null if the range lies in something unseen. */
function textAround(syntax: NoteSyntax, content: BlockContent, inner: Range): string[] | null {
  const { text, tokens, critic } = content;
  const window = { from: Math.max(0, inner.from - SOURCE_MARGIN), to: inner.to + SOURCE_MARGIN };
  // A construct that the window cut in two would show its markup, or a hidden comment its text.
  for (const { from, to } of window.from > 0 || window.to < text.length ? tokens : []) {
    if (from < window.from && to > window.from) window.from = from;
    if (from < window.to && to > window.to) window.to = to;
  }
  window.to = Math.min(window.to, trailingBlockId(text)?.from ?? text.length);
  // Without its mark before it, a comment of several lines would not be read as one. So comments are cut out first.
  const braces = critic.delimiters.flatMap(({ from, to }) => {
    const [, before, after] = /^(\{(?:.*"\s*)?|)==(.*)$/.exec(text.slice(from, to)) ?? [];
    return before === undefined
      ? []
      : [
          { from, to: from + before.length },
          { from: to - after!.length, to },
        ];
  });
  const cuts = [...tokens.filter(isHiddenComment), ...critic.comments, ...braces, ...undecided(syntax, content)];
  const side = (from: number, to: number): string => sliceWithout(text, { from, to }, cuts);
  const sides = plainText(side(window.from, inner.from) + PLACE + side(inner.to, window.to)).split(PLACE);
  return sides.length === 2 ? sides : null;
}

/** The whole sentences that a mark touches, within its paragraph, heading or table cell. */
export function sentenceAround(syntax: NoteSyntax, mark: MarkNode): MarkSentence {
  const own = mark.kind === "comment" ? "" : mark.plain;
  const block = syntax.blockAt(mark.from);
  const content = block && mark.to <= block.to ? syntax.content(block) : null;
  const place = content && { from: content.fromSource(mark.from), to: content.fromSource(mark.to) };
  const sides = place && textAround(syntax, content, withCriticBraces(content.text, place));
  if (!sides) return { text: own, from: 0, to: own.length };

  // Spaces inside the delimiters are not part of the mark's text, but still part it from its neighbours.
  const source = mark.kind === "change" ? mark.text : syntax.text.slice(mark.textFrom, mark.innerTo);
  const inside = own === "" ? "" : source;
  const before = (sides[0]! + (/^\s/.test(inside) ? " " : "")).replace(/\s+$/, " ");
  const after = (/\s/.test(inside.slice(-1)) ? ` ${sides[1]}` : sides[1]!).replace(/^\s+/, " ");
  const whole = before + own + (own === "" && before.endsWith(" ") ? after.trimStart() : after);
  const starts = sentenceStarts(whole);
  // A comment that follows a sentence is about that one.
  const first = own === "" ? Math.max(0, before.trimEnd().length - 1) : before.length;
  const end = before.length + own.length;
  const head = whole.slice(starts.findLast((start) => start <= first) ?? 0, before.length).trimStart();
  const tail = whole
    .slice(
      end,
      starts.find((start) => start >= end && start > first),
    )
    .trimEnd();
  const shownHead = head.length > LONGEST_SIDE ? `…${[...head].slice(-LONGEST_SIDE).join("")}` : head;
  const shownTail = tail.length > LONGEST_SIDE ? `${[...tail].slice(0, LONGEST_SIDE).join("")}…` : tail;
  const text = (shownHead + own + shownTail).trimEnd();
  const from = Math.min(shownHead.length, text.length);
  return { text, from, to: from + own.length };
}

/** The same for a listed mark, in its note as that is now. Null if the mark is no longer there. */
export function sentenceOf(listed: IndexedMark, syntax: NoteSyntax): MarkSentence | null {
  const node = listed.derived ? ruleMatch(listed, syntax) : guessMark(listed, syntax);
  return node && sentenceAround(syntax, node);
}

/** A rule's mark is not among the parser's. It is where it was listed, if its text still stands there. */
function ruleMatch(listed: IndexedMark, { text, lines }: NoteSyntax): MarkNode | null {
  const from = listed.line <= lines.count ? lines.start(listed.line - 1) + listed.column - 1 : text.length;
  if (!text.startsWith(listed.text, from)) return null;
  const to = from + listed.text.length;
  const place = { from, to, innerFrom: from, innerTo: to, textFrom: from, end: to };
  const common = commonFields(
    { ...place, form: "derived", commentNodes: [] },
    { text: listed.text, plain: listed.plain },
    { lines, heading: null },
  );
  return { ...common, kind: "annotation", id: idOf(listed) ?? "" };
}
