import type { Hit } from "./search";

/** Texts that differ in more characters than this are not taken for two versions of one block. */
const MAX_EDIT = 40;

/**
 * The hits in an earlier version of a text, moved to where they are now; null if it is no such version. They are
 * drawn until the real ones arrive, so that a paragraph does not flicker with each keystroke.
 */
export function carryOver(before: string, hits: readonly Hit[], after: string): Hit[] | null {
  const growth = after.length - before.length;
  if (Math.abs(growth) > MAX_EDIT) return null;
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (shortest - head - tail > Math.min(MAX_EDIT, shortest / 4)) return null;
  const end = before.length - tail;
  const move = (at: number, isEnd: boolean): number =>
    at < head || (at === head && isEnd) ? at : Math.max(at, end) + growth;
  return hits.map((hit) => hit.map((at, index) => move(at, index % 2 === 1))).filter(([from, to]) => to! > from!);
}
