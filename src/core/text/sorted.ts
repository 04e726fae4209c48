// Binary searches.

type Numbers = readonly number[] | Int32Array;

/** The index of the last value that is at most `target`, or -1. */
export function lastAtMost(sorted: Numbers, target: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    // `at` instead of `sorted[middle]`: once that index has read one array of floats, V8 converts every later array
    // that it reads to floats. Float offsets would then reach CodeMirror and slow the whole editor.
    if (sorted.at(middle)! <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** How many items pass the test, where those that pass all come first. */
export function countLeading<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}
