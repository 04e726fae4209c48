// One paragraph can hold thousands of changes, of which a column can show a few dozen.
import { clamp } from "../../../core/clamp";

/** More than fit beside the screen and the text that is drawn above and below it. */
export const MOST_CARDS = 80;

/**
 * The threads nearest to a height, which get a card. Only a few are measured to find them.
 * @param threads From top to bottom.
 * @param isKept Those that get one however far they are.
 */
export function nearestThreads<T extends { measureTop(): number }>(
  threads: readonly T[],
  middle: number,
  isKept: (thread: T) => boolean,
): T[] {
  if (threads.length <= MOST_CARDS) return [...threads];
  let [low, high] = [0, threads.length];
  while (low < high) {
    const half = Math.floor((low + high) / 2);
    if (threads[half]!.measureTop() < middle) low = half + 1;
    else high = half;
  }
  const first = clamp(low - MOST_CARDS / 2, 0, threads.length - MOST_CARDS);
  return threads.filter((thread, index) => (first <= index && index < first + MOST_CARDS) || isKept(thread));
}
