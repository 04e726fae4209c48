// Reads the string table. The release build puts numbers in place of the messages, and replaces this file with one that
// reads lists by those numbers (scripts/numbered-strings.mjs).
import { STRINGS } from "./strings";
import type { Entry, PluralForms, Translation } from "./strings/entry";

export type Message = keyof typeof STRINGS;

/** @param column Null for English. */
export function wordingIn(column: Translation | null, message: Message): string | PluralForms {
  const entry: Entry = STRINGS[message];
  if (column) return entry[column];
  return entry.one === undefined ? message : { one: entry.one, other: message };
}
