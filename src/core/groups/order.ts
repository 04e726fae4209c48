import type { IndexedNote } from "../index/indexed-note";
import { noteName } from "../paths";
import type { Steps } from "../steps";
import { fold } from "../text/fold";

export const SORTS = { position: "Position", name: "Note name", modified: "Last modified" } as const;
export type Sort = keyof typeof SORTS;

/** A string that `<` orders as people expect: "note 2" before "Note 10". Far quicker to compare than with a collator. */
export function naturalKey(text: string): string {
  return fold(text).replace(/\d{1,9}/g, (digits) => digits.length + digits);
}

export const pathKey = (path: string): string => naturalKey(path.slice(0, -".md".length)).replaceAll("/", "\x01");

const KEYS: Record<Sort, (note: IndexedNote) => string> = {
  position: ({ path }) => pathKey(path),
  name: ({ path }) => naturalKey(noteName(path)),
  modified: ({ mtime }) => String(Math.round(9e15 - mtime)),
};

/** Notes sort by this key. No two paths share one. */
export function noteKey(note: IndexedNote, sort: Sort): string {
  return [KEYS[sort](note), note.path].join("\0");
}

/** The first index whose item's key is not below `key`. */
export function lowerBound<T>(items: readonly T[], key: string, keyOf: (item: T) => string): number {
  let low = 0;
  let high = items.length;
  // While a vault is being indexed, the place is nearly always at or near the end.
  for (let step = 1; high > 0 && low === 0; step *= 8) {
    const probe = Math.max(0, high - step);
    if (keyOf(items[probe]!) < key) low = probe + 1;
    else high = probe;
  }
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keyOf(items[middle]!) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

const ITEMS_PER_STEP = 1000;

/** A stable merge sort by key. */
export function* sortInSteps<T>(items: readonly T[], keyOf: (item: T) => string): Steps<T[]> {
  type Keyed = { item: T; key: string };
  function* sorted(from: number, to: number): Steps<Keyed[]> {
    yield;
    if (to - from <= ITEMS_PER_STEP) {
      const run = items.slice(from, to).map((item) => ({ item, key: keyOf(item) }));
      return run.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
    }
    const middle = (from + to) >> 1;
    const left = yield* sorted(from, middle);
    const right = yield* sorted(middle, to);
    const merged: Keyed[] = [];
    for (let l = 0, r = 0; merged.length < to - from;) {
      const isLeft = r === right.length || (l < left.length && left[l]!.key <= right[r]!.key);
      if (merged.push(isLeft ? left[l++]! : right[r++]!) % ITEMS_PER_STEP === 0) yield;
    }
    return merged;
  }
  return (yield* sorted(0, items.length)).map(({ item }) => item);
}
