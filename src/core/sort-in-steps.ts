import type { Steps } from "./steps";

const ITEMS_PER_STEP = 1000;

/** A stable merge sort by key, which can be paused. */
export function* sortInSteps<T>(items: readonly T[], keyOf: (item: T) => string): Steps<T[]> {
  type Keyed = { item: T; key: string };
  function* sorted(from: number, to: number): Steps<Keyed[]> {
    if (to - from <= ITEMS_PER_STEP) {
      if (from > 0) yield;
      const run = items.slice(from, to).map((item) => ({ item, key: keyOf(item) }));
      return run.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
    }
    const middle = (from + to) >> 1;
    const left = yield* sorted(from, middle);
    const right = yield* sorted(middle, to);
    const merged: Keyed[] = [];
    let inLeft = 0;
    let inRight = 0;
    while (merged.length < to - from) {
      if (inRight === right.length || (inLeft < left.length && left[inLeft]!.key <= right[inRight]!.key)) {
        merged.push(left[inLeft]!);
        inLeft++;
      } else {
        merged.push(right[inRight]!);
        inRight++;
      }
      if (merged.length % ITEMS_PER_STEP === 0) yield;
    }
    return merged;
  }
  return (yield* sorted(0, items.length)).map(({ item }) => item);
}
