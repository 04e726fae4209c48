import type { Range } from "./ranges";
import { mergeRanges } from "./ranges";
import { lastAtMost } from "./sorted";
import { applyChanges, invert, sortChanges, type TextChange } from "./text-change";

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

/** One list of changes that does what `first` does and then `second`, whose offsets are those of the text in between. */
export function composeChanges(
  text: string,
  first: readonly TextChange[],
  second: readonly TextChange[],
): TextChange[] {
  const back = invert(text, first);
  const [toOld, toNew] = [offsetMap(back), offsetMap(second)];
  const result = applyChanges(applyChanges(text, first), second);
  return mergeRanges<Range>([...back, ...second]).map(({ from, to }) => ({
    from: toOld(from, -1),
    to: toOld(to, 1),
    insert: result.slice(toNew(from, -1), toNew(to, 1)),
  }));
}
