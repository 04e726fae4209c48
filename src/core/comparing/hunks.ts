// A hunk is one place where two texts differ. Between two hunks, and before the first, the texts are the same.
import type { Range } from "../text/ranges";

export type Side = "old" | "now";

export type Hunk = Record<Side, Range>;

/** How many characters of the same text a hunk takes in, before and after itself. */
export type Growth = [before: number, after: number];

export const SIDES: readonly Side[] = ["old", "now"];

export const otherSide = (side: Side): Side => (side === "old" ? "now" : "old");

export const lengthOf = ({ from, to }: Range): number => to - from;

export function grown<H extends Hunk>(hunk: H, [before, after]: Growth): H {
  const grow = ({ from, to }: Range): Range => ({ from: from - before, to: to + after });
  return { ...hunk, old: grow(hunk.old), now: grow(hunk.now) };
}

/** One hunk from the start of the first to the end of the last. */
export function spanning(first: Hunk, last: Hunk): Hunk {
  return { old: { from: first.old.from, to: last.old.to }, now: { from: first.now.from, to: last.now.to } };
}

/** The same text that lies between two hunks. */
export function gapBetween(first: Hunk, second: Hunk): Hunk {
  return { old: { from: first.old.to, to: second.old.from }, now: { from: first.now.to, to: second.now.from } };
}

/** A hunk, with what has been found out about writing it. */
export interface HunkAttempt extends Hunk {
  /** How often it has been widened because it was not read back. */
  widenings: number;
  /** It is not tracked: the text of this version is written as it is. */
  plain?: Side;
  /** A deletion that leaves its line empty, and must not take the line along. */
  keepsLine?: boolean;
  /** It holds a heading's line, whose old text gets a line of its own so that links to it keep working. */
  isFramed?: boolean;
  /** Room around a version's text, for a block of code at the very start or end of the note. */
  padding?: Record<Side, [before: string, after: string]>;
}
