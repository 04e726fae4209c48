// Where two texts differ, word by word.
//
// A diff takes time by the square of the differences, so a long text is first cut up at what occurs once in each version:
// at such lines, or failing that at such sentences or phrases. The library then compares only the short stretches between those.
import { diffArrays } from "diff";
import { finish, type Steps } from "../steps";
import { isEmpty, type Range } from "../text/ranges";
import type { TextChange } from "../text/text-change";
import { gapBetween, grown, type Hunk, lengthOf, type Side } from "./hunks";
import { landmarksAmong, type TextPiece } from "./landmarks";

/** A stretch of up to this many characters, in both versions together, is not cut up further. */
const SHORT = 2000;
/** With more differences than this in one stretch, all of the stretch counts as replaced. */
const MOST_EDITS = 700;
const WORDS_PER_STEP = 2000;
const WORDS_PER_PHRASE = 5;
const LINE = /\S.*/g;
const SENTENCE = /[^\s.!?。！？][^\n.!?。！？]*/g;

type Texts = Record<Side, string>;
/** Cuts a text that has no white space into words. */
type Splitter = (text: string) => string[];

let segmenter: Intl.Segmenter | undefined;

/** Words and signs, also in scripts that put no space between words. A run of one sign, such as `**`, is one piece. */
export function words(text: string): string[] {
  if (/^[a-z\d]+$/i.test(text)) return [text];
  segmenter ??= new Intl.Segmenter(undefined, { granularity: "word" });
  const found: string[] = [];
  for (const { segment, isWordLike } of segmenter.segment(text)) {
    if (!isWordLike && found.at(-1)?.startsWith(segment)) found[found.length - 1] += segment;
    // Two sentences that have lost the space between them are no one word, as "a.m." is.
    else found.push(...segment.split(/(\.)(?=\p{Lu}\p{Ll})/u).filter(Boolean));
  }
  return found;
}

function matchesIn(text: string, { from, to }: Range, pattern: RegExp): TextPiece[] {
  return Array.from(text.slice(from, to).matchAll(pattern), ({ 0: found, index }) => ({
    ...{ text: found, from: from + index },
    to: from + index + found.length,
  }));
}

/** Each word, known by the few words that start with it. */
function* phrasesAmong(pieces: readonly TextPiece[]): Steps<TextPiece[]> {
  const phrases: TextPiece[] = [];
  for (const [index, { from, to }] of pieces.entries()) {
    const text = pieces
      .slice(index, index + WORDS_PER_PHRASE)
      .map((piece) => piece.text)
      .join(" ");
    if (phrases.push({ from, to, text }) % WORDS_PER_STEP === 0) yield;
  }
  return phrases;
}

/** Spaces all look alike and would pair up wrongly, so they are no pieces. A line break is one. */
function* wordsAmong(text: string, { from, to }: Range, split: Splitter): Steps<TextPiece[]> {
  const pieces: TextPiece[] = [];
  for (const { 0: run, index } of text.slice(from, to).matchAll(/\S+|\n/g)) {
    let at = from + index;
    for (const word of split(run)) {
      pieces.push({ text: word, from: at, to: at + word.length });
      at += word.length;
      if (pieces.length % WORDS_PER_STEP === 0) yield;
    }
  }
  return pieces;
}

/** The pieces that stay, in order, each with its place in both versions. */
function shared(old: readonly TextPiece[], now: readonly TextPiece[]): Hunk[] {
  const textsOf = (pieces: readonly TextPiece[]): string[] => pieces.map(({ text }) => text);
  const pairs: Hunk[] = [];
  let [inOld, inNow] = [0, 0];
  for (const { count, added, removed } of diffArrays(textsOf(old), textsOf(now), { maxEditLength: MOST_EDITS }) ?? []) {
    for (let step = 0; step < count && !added && !removed; step++)
      pairs.push({ old: old[inOld + step]!, now: now[inNow + step]! });
    if (!added) inOld += count;
    if (!removed) inNow += count;
  }
  return pairs;
}

/** Without what both versions start and end with, as far as that is white space or, `byWords`, whole words. */
export function trimmedHunk({ old, now }: Texts, hunk: Hunk, byWords: boolean): Hunk {
  const most = Math.min(lengthOf(hunk.old), lengthOf(hunk.now));
  const sharedFrom = (inOld: number, inNow: number, step: 1 | -1, limit: number): number => {
    let kept = 0;
    for (let count = 0; count < limit && old[inOld + count * step] === now[inNow + count * step]; count++) {
      if (old[inOld + count * step]!.trim() === "") kept = count + 1;
      else if (!byWords) break;
    }
    return kept;
  };
  const head = sharedFrom(hunk.old.from, hunk.now.from, 1, most);
  return grown(hunk, [-head, -sharedFrom(hunk.old.to - 1, hunk.now.to - 1, -1, most - head)]);
}

/** The stretches of a hunk around the pieces that stay, as far as they differ. */
function stretchesAround(texts: Texts, hunk: Hunk, staying: readonly Hunk[]): Hunk[] {
  const edge = (end: keyof Range): Hunk => ({
    old: { from: hunk.old[end], to: hunk.old[end] },
    now: { from: hunk.now[end], to: hunk.now[end] },
  });
  const textOf = (stretch: Hunk, side: Side): string => texts[side].slice(stretch[side].from, stretch[side].to);
  return [edge("from"), ...staying]
    .map((pair, index) => gapBetween(pair, staying[index] ?? edge("to")))
    .filter((stretch) => textOf(stretch, "old") !== textOf(stretch, "now"));
}

function* compareStretch(texts: Texts, stretch: Hunk, split: Splitter, found: Hunk[]): Steps {
  yield;
  const hunk = trimmedHunk(texts, stretch, true);
  const { old, now } = hunk;
  const isLong = lengthOf(old) + lengthOf(now) > SHORT && !isEmpty(old) && !isEmpty(now);
  let landmarks: Hunk[] = [];
  for (const pattern of isLong ? [LINE, SENTENCE] : [LINE]) {
    if (landmarks.length === 0)
      landmarks = yield* landmarksAmong(matchesIn(texts.old, old, pattern), matchesIn(texts.now, now, pattern));
  }
  if (landmarks.length === 0) {
    const [oldWords, newWords] = [yield* wordsAmong(texts.old, old, split), yield* wordsAmong(texts.now, now, split)];
    if (isLong) landmarks = yield* landmarksAmong(yield* phrasesAmong(oldWords), yield* phrasesAmong(newWords));
    if (landmarks.length === 0) {
      for (const each of stretchesAround(texts, hunk, shared(oldWords, newWords)))
        found.push(trimmedHunk(texts, each, false));
      return;
    }
  }
  for (const each of stretchesAround(texts, hunk, landmarks)) yield* compareStretch(texts, each, split, found);
}

/** In order. Each hunk is a run of differing words or of white space, with no word in it that stays. */
export function* hunksBetween(texts: Texts, within: Hunk, split: Splitter = words): Steps<Hunk[]> {
  const found: Hunk[] = [];
  for (const stretch of stretchesAround(texts, within, [])) yield* compareStretch(texts, stretch, split, found);
  return found;
}

/** The same as the changes that turn one text into the other. */
export function differingWords(old: string, now: string, split: Splitter = words): TextChange[] {
  return finish(differingWordsInSteps(old, now, split));
}

export function* differingWordsInSteps(old: string, now: string, split: Splitter = words): Steps<TextChange[]> {
  const all = { old: { from: 0, to: old.length }, now: { from: 0, to: now.length } };
  return (yield* hunksBetween({ old, now }, all, split)).map((hunk) => ({
    ...hunk.old,
    insert: now.slice(hunk.now.from, hunk.now.to),
  }));
}

/** The same for a person to read: a rewritten phrase is one change, and not one for each word. */
export function wordDiff(old: string, now: string): TextChange[] {
  const phrases: TextChange[] = [];
  for (const change of differingWords(old, now)) {
    const last = phrases.at(-1);
    if (last && old.slice(last.to, change.from) === " ") {
      last.to = change.to;
      last.insert += ` ${change.insert}`;
    } else phrases.push(change);
  }
  return phrases;
}
