import { t } from "../../i18n";
import type { IndexedNote } from "../index/indexed-note";
import { noteName } from "../paths";
import { fold } from "../text/fold";

export const SORTS = {
  position: t("Position"),
  name: t("Note name"),
  modified: t("Last modified"),
  text: t("Marked text"),
} as const;
export type Sort = keyof typeof SORTS;

/**
 * A string that `<` orders as people expect, "note 2" before "Note 10", since each number follows the count of its digits.
 * Far quicker to compare than with a collator.
 */
export function naturalKey(text: string): string {
  return fold(text).replace(/\d{1,9}/g, (digits) => digits.length + digits);
}

/** The slash becomes the lowest character, so that a folder's notes stay together. */
export function pathKey(path: string): string {
  return naturalKey(path.slice(0, -".md".length)).replaceAll("/", "\x01");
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
