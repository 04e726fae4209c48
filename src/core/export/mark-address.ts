// The address of a mark that no link of Obsidian's can reach. It writes nothing to the note and holds none of its text.
import type { IndexedMark } from "../index/indexed-note";
import { hash } from "../text/strings";
import { encodeAddress } from "./links";

export const MARK_ACTION = "inkmark-mark";

/** Tells a mark from its neighbours once its line has moved. A comment's words stay out even of this. */
function keyOfMark({ kind, plain }: IndexedMark): string {
  return (hash(kind === "comment" ? kind : plain) >>> 0).toString(16);
}

export function markAddress(vault: string, path: string, mark: IndexedMark): string {
  const parts = Object.entries({ vault, file: path, line: String(mark.line), mark: keyOfMark(mark) });
  const query = parts.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&");
  return encodeAddress(`obsidian://${MARK_ACTION}?${query}`);
}

/** Of the marks with an address's key, the one nearest to its line. */
export function markAtAddress(marks: readonly IndexedMark[], key: string, line: number): IndexedMark | undefined {
  const distance = (mark: IndexedMark): number => Math.abs(mark.line - line);
  return marks.filter((mark) => keyOfMark(mark) === key).sort((a, b) => distance(a) - distance(b))[0];
}
