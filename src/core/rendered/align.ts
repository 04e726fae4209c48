import { diffChars } from "diff";
import type { Passage } from "./passages";

const MAX_DIFFERENCES = 1000;

/**
 * A source offset for each rendered character, in rising order. One that the source does not account for gets a
 * fraction between its neighbours': it lies inside a span that covers both, and is never taken for a delimiter.
 */
export function align(rendered: string, { text, offsets }: Passage): number[] {
  const shown = rendered.replace(/\s/g, " ");
  const predicted = text.replace(/\s/g, " ");
  const result = new Array<number>(shown.length).fill(NaN);
  const copy = (at: number, from: number, length: number): void => {
    for (let step = 0; step < length; step++) result[at + step] = offsets[from + step]!;
  };

  let at = shown.length - shown.trimStart().length;
  let from = predicted.length - predicted.trimStart().length;
  const [a, b] = [predicted.trim(), shown.trim()];
  if (a === b) copy(at, from, a.length);
  else {
    let replaces = false;
    for (const { value, added, removed } of diffChars(a, b, { maxEditLength: MAX_DIFFERENCES }) ?? []) {
      if (!added && !removed) copy(at, from, value.length);
      if (added && replaces) result.fill(offsets[from - 1]! + 0.5, at, at + value.length);
      replaces = removed;
      if (!removed) at += value.length;
      if (!added) from += value.length;
    }
  }

  for (let index = 0, previous = -Infinity; index < result.length;) {
    let end = index;
    while (end < result.length && Number.isNaN(result[end])) end++;
    const next = result[end] ?? Infinity;
    const between = previous === -Infinity ? previous : Math.floor((previous + next) / 2) + 0.5;
    result.fill(between, index, end);
    previous = next;
    index = end + 1;
  }
  return result;
}
