import { offsetMap } from "../../../core/text/offset-map";
import type { Hit } from "./search";

/** Texts that differ in more characters than this are not taken for two versions of one block. */
const MAX_EDIT = 40;
/** Nor are short texts that differ in more than this share of their characters. */
const MAX_EDIT_SHARE = 1 / 4;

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
  if (shortest - head - tail > Math.min(MAX_EDIT, shortest * MAX_EDIT_SHARE)) return null;

  // The new text goes in ahead of the text that it replaces, so that a hit which started there now starts after it.
  const map = offsetMap([
    { from: head, to: head, insert: after.slice(head, after.length - tail) },
    { from: head, to: before.length - tail, insert: "" },
  ]);
  // Text that is typed at either end of a hit stays outside it.
  const move = (at: number, index: number): number => map(at, index % 2 === 1 && at === head ? -1 : 1);
  return hits.map((hit) => hit.map(move)).filter(([from, to]) => to! > from!);
}
