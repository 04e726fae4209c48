import { diffChars } from "diff";
import type { PredictedPassage } from "./passages";

const MAX_DIFFERENCES = 1000;
/** Added to an offset, it gives a place between two characters of the source. */
const HALFWAY = 0.5;

/** The passage without the emoji that colour its highlights, if Obsidian has left those out. */
export function asRendered(rendered: string, passage: PredictedPassage): PredictedPassage {
  const { text, offsets, colorEmoji } = passage;
  const first = colorEmoji.map(({ from }) => offsets.indexOf(from)).find((index) => index !== -1);
  if (first === undefined) return passage;
  const emoji = String.fromCodePoint(text.codePointAt(first)!);
  if (rendered.split(emoji).length >= text.split(emoji).length) return passage;
  // A variation selector after the emoji may still be there.
  const hidden = new Set(colorEmoji.flatMap(({ from }) => [from, from + 1]));
  const isKept = (_: unknown, index: number): boolean => !hidden.has(offsets[index]!);
  return { ...passage, text: text.split("").filter(isKept).join(""), offsets: offsets.filter(isKept) };
}

/**
 * A source offset for each rendered character, in rising order. One that the source does not account for gets a
 * fraction between its neighbours': it lies inside a span that covers both, and is never taken for a delimiter.
 */
export function align(rendered: string, passage: PredictedPassage): number[] {
  const { text, offsets } = asRendered(rendered, passage);
  const shown = rendered.replace(/\s/g, " ");
  const predicted = text.replace(/\s/g, " ");
  const result = new Array<number>(shown.length).fill(NaN);
  const copy = (at: number, from: number, length: number): void => {
    for (let step = 0; step < length; step++) result[at + step] = offsets[from + step]!;
  };

  let at = shown.length - shown.trimStart().length;
  let from = predicted.length - predicted.trimStart().length;
  const expected = predicted.trim();
  const actual = shown.trim();
  if (expected === actual) copy(at, from, expected.length);
  else {
    let followsRemoval = false;
    for (const { value, added, removed } of diffChars(expected, actual, { maxEditLength: MAX_DIFFERENCES }) ?? []) {
      if (!added && !removed) copy(at, from, value.length);
      // Text that replaces other text, as a character does its entity, goes right after what it replaces.
      if (added && followsRemoval) result.fill(offsets[from - 1]! + HALFWAY, at, at + value.length);
      followsRemoval = removed;
      if (!removed) at += value.length;
      if (!added) from += value.length;
    }
  }
  fillGaps(result);
  return result;
}

/** Gives each stretch of NaN a fraction between its neighbours. One at either end lies outside every span. */
function fillGaps(offsets: number[]): void {
  let index = 0;
  let previous = -Infinity;
  while (index < offsets.length) {
    let end = index;
    while (end < offsets.length && Number.isNaN(offsets[end])) end++;
    const next = offsets[end] ?? Infinity;
    const between = previous === -Infinity ? previous : Math.floor((previous + next) / 2) + HALFWAY;
    offsets.fill(between, index, end);
    previous = next;
    index = end + 1;
  }
}
