import { t } from "../../i18n";
import type { IndexedNote } from "../index/indexed-note";
import { noteName } from "../paths";
import { codeAt, isDigit } from "../text/chars";
import { fold } from "../text/fold";

export const SORTS = {
  position: t("Position"),
  name: t("Note name"),
  modified: t("Last modified"),
  text: t("Marked text"),
} as const;
export type Sort = keyof typeof SORTS;

const MAX_DIGITS = 9;

/**
 * A string that `<` orders as people expect, "note 2" before "Note 10", since each number follows the count of its digits.
 * Far quicker to compare than with a collator.
 */
export function naturalKey(text: string): string {
  const folded = fold(text);
  let key = "";
  let copied = 0;
  let at = 0;
  while (at < folded.length) {
    let digits = 0;
    while (digits < MAX_DIGITS && isDigit(codeAt(folded, at + digits))) digits++;
    if (digits > 0) {
      key += folded.slice(copied, at) + digits;
      copied = at;
    }
    at += Math.max(1, digits);
  }
  return key + folded.slice(copied);
}

/** Notes mostly come folder by folder, so the last folder's key is kept. */
let lastFolder = { path: "", key: "" };

/** The slash becomes the lowest character, so that a folder's notes stay together. */
export function pathKey(path: string): string {
  const name = path.lastIndexOf("/") + 1;
  if (name !== lastFolder.path.length || !path.startsWith(lastFolder.path)) {
    const folder = path.slice(0, name);
    lastFolder = { path: folder, key: naturalKey(folder).replaceAll("/", "\x01") };
  }
  return lastFolder.key + naturalKey(path.slice(name, -".md".length));
}

/** Times are taken from this, so that the newest sorts first and all have as many digits. */
const END_OF_TIME = 9e15;

const KEYS: Record<Sort, (note: IndexedNote) => string> = {
  position: ({ path }) => pathKey(path),
  name: ({ path }) => naturalKey(noteName(path)),
  modified: ({ mtime }) => String(Math.round(END_OF_TIME - mtime)),
  text: ({ path }) => pathKey(path),
};

/** Notes sort by this key. No two paths share one. */
export function noteKey(note: IndexedNote, sort: Sort): string {
  return [KEYS[sort](note), note.path].join("\0");
}

/** How much further from the end each probe of `lowerBound` lies. */
const STRIDE_GROWTH = 8;

/** The first index whose item's key is not below `key`. */
export function lowerBound<T>(items: readonly T[], key: string, keyOf: (item: T) => string): number {
  let low = 0;
  let high = items.length;
  // While a vault is being indexed, the place is nearly always at or near the end.
  for (let step = 1; high > 0 && low === 0; step *= STRIDE_GROWTH) {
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
