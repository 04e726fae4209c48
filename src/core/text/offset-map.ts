import { sortChanges, type TextChange } from "./text-change";
import { lastAtMost } from "./sorted";

/** Where an offset ends up. Text inserted exactly there lands after it when `side` is -1, and before it when 1. */
export type OffsetMap = (offset: number, side: -1 | 1) => number;

/** Maps offsets of the old text into the new. For the other way, give it the inverted changes. */
export function offsetMap(changes: readonly TextChange[]): OffsetMap {
  const sorted = sortChanges(changes);
  const starts = sorted.map(({ from }) => from);
  const growth = [0];
  for (const { from, to, insert } of sorted) growth.push(growth.at(-1)! + insert.length - (to - from));
  return (offset, side) => {
    let index = lastAtMost(starts, offset - 1);
    while (side > 0 && sorted[index + 1]?.to === offset) index++;
    const last = sorted[index];
    if (last && last.to > offset) return last.from + growth[index]! + (side > 0 ? last.insert.length : 0);
    return offset + growth[index + 1]!;
  };
}
