import type { Range } from "../text/ranges";

const TRAILING_ID = /(?:^|\s)\^([A-Za-z0-9-]+)\s*$/;

/** No block id is longer, so a long text need not be searched from its start. */
const LONGEST_ID = 200;

/** A block id. Its range holds the `^`. */
export interface BlockId extends Range {
  name: string;
}

/** The one finder of block ids: the id that a text, or a range of it, ends with. */
export function trailingBlockId(text: string, { from, to }: Range = { from: 0, to: text.length }): BlockId | null {
  const start = Math.max(from, to - LONGEST_ID);
  const tail = text.slice(start, to);
  const name = tail.includes("^") ? TRAILING_ID.exec(tail)?.[1] : undefined;
  if (name === undefined) return null;
  const end = start + tail.trimEnd().length;
  return { name, from: end - `^${name}`.length, to: end };
}

/** Whether a line holds a block id and nothing else but the prefix of a quote. */
export function isLoneBlockId(line: string): boolean {
  if (!line.includes("^")) return false;
  const id = trailingBlockId(line.replace(/^[\s>]*/, ""));
  return id?.from === 0;
}
