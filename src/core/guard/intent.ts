// What an edit means to change. The writer refuses a result in which anything else differs; see guard.ts.
import type { Range } from "../text/ranges";

/** Something that stands in a line and has a start and an end. `emphasis` covers bold and strikethrough, and `code` math. */
export const CONSTRUCTS = [
  "highlight",
  "annotation",
  "remark",
  "footnote",
  "marker",
  "range",
  "link",
  "tag",
  "emphasis",
  "code",
  "html",
  "block-id",
  "task-field",
  "outline",
  "critic",
] as const;

export type ConstructKind = (typeof CONSTRUCTS)[number];

/**
 * What a note is made of, as far as the guard is concerned. Besides the constructs:
 * - `text`: the characters that a reader sees;
 * - `block`: the kind of block that a line is, such as a paragraph or a heading;
 * - `break`: whether two lines belong to one block;
 * - `container`: the quotes, list items and footnotes that a line is in.
 */
export type Part = ConstructKind | "text" | "block" | "break" | "container";

/** Every construct but a marker and the end of a range, which are never removed in passing. */
export const WRITTEN_CONSTRUCTS: readonly Part[] = CONSTRUCTS.filter((kind) => kind !== "marker" && kind !== "range");

export const STRUCTURE: readonly Part[] = ["block", "break", "container"];

/** One thing that an edit means to do, within a range of the old text. */
export interface Aim extends Range {
  removes: readonly Part[];
  adds: readonly Part[];
  /** The characters that stay may be read differently, as when they become code. Deleting any still needs `removes`. */
  rereads: boolean;
}

export type Intent = readonly Aim[];

export function adding({ from, to }: Range, ...parts: Part[]): Aim {
  return { from, to, removes: [], adds: parts, rereads: false };
}

export function removing({ from, to }: Range, ...parts: Part[]): Aim {
  return { from, to, removes: parts, adds: [], rereads: false };
}

export function changing({ from, to }: Range, ...parts: Part[]): Aim {
  return { from, to, removes: parts, adds: parts, rereads: false };
}

/** The user replaces this range with whatever they wrote or reviewed. Markers in it still have to stay. */
export function rewriting({ from, to }: Range): Aim {
  const parts: Part[] = ["text", ...STRUCTURE];
  return { from, to, removes: [...parts, ...WRITTEN_CONSTRUCTS], adds: [...parts, ...CONSTRUCTS], rereads: true };
}
