// A mark as a short array. The cache stores this form, and every entry of the index is made from it.
import { KIND_NAMES } from "../syntax/kinds";
import type { MarkFacts } from "../syntax/types";

/** What few marks have. */
interface RareFacts {
  replacement: string | null;
  /** It comes from a rule or stands on a canvas, and cannot be edited. */
  derived: boolean;
  /** The id of the group that a source has put it in. */
  group: string | null;
  /** The id that its block already has. */
  blockId: string | null;
  /** The plain text of the quotation below it, if the mark is only that quotation's label. */
  quotation: string | null;
  /** 0 under the first heading of its name that has marks, 1 under the second, and so on. */
  headingRepeat: number;
}

/** What the index keeps of a mark. */
export interface StoredMark extends MarkFacts, RareFacts {
  /** A hash of the text on either side, which tells identical marks apart. */
  context: number;
}

/** Stands for a `plain` that equals `text`, and for a heading that equals that of the mark before. */
export const SAME = 0;

export const USUAL_FACTS: RareFacts = {
  replacement: null,
  derived: false,
  group: null,
  blockId: null,
  quotation: null,
  headingRepeat: 0,
};

/** It holds only a note's own text and fixed ids, never translated text, so the cache suits every language. */
export type PackedMark = [
  indexOfKind: number,
  text: string,
  plain: string | typeof SAME,
  comments: string[],
  id: string | null,
  color: string | null,
  heading: string | null | typeof SAME,
  line: number,
  column: number,
  context: number,
  rare?: RareFacts,
];

function pack(mark: StoredMark, previous: StoredMark | undefined): PackedMark {
  const { text, comments, id, color, line, column, context } = mark;
  const { replacement, derived, group, blockId, quotation, headingRepeat } = mark;
  const kind = KIND_NAMES.indexOf(mark.kind);
  const plain = mark.plain === text ? SAME : mark.plain;
  const heading = mark.heading === previous?.heading ? SAME : mark.heading;
  const packed: PackedMark = [kind, text, plain, comments, id, color, heading, line, column, context];
  const isUsual = !derived && headingRepeat === 0 && (replacement ?? group ?? blockId ?? quotation) === null;
  if (!isUsual) packed.push({ replacement, derived, group, blockId, quotation, headingRepeat });
  return packed;
}

/** The JSON of some marks that follow one another in a note, as an array of `PackedMark`. */
export function packedJson(marks: readonly StoredMark[]): string {
  return JSON.stringify(marks.map((mark, index) => pack(mark, index > 0 ? marks[index - 1] : undefined)));
}
