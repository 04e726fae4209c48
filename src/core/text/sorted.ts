// Binary searches.

/** How many items pass the test, where those that pass all come first. */
export function countLeading<T>(items: Pick<readonly T[], "at" | "length">, passes: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    // `at` instead of `items[middle]`: once that index has read one array of floats, V8 converts every later array
    // that it reads to floats. Float offsets would then reach CodeMirror and slow the whole editor.
    if (passes(items.at(middle)!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the last value that is at most `target`, or -1. */
export function lastAtMost(sorted: readonly number[] | Int32Array, target: number): number {
  return countLeading(sorted, (value) => value <= target) - 1;
}
