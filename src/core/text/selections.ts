import type { OffsetMap } from "./offset-map";
import { isEmpty, type Range } from "./ranges";

export interface Selection {
  anchor: number;
  head: number;
}

export function rangeOf({ anchor, head }: Selection): Range {
  return { from: Math.min(anchor, head), to: Math.max(anchor, head) };
}

export const cursorAt = (offset: number): Selection => ({ anchor: offset, head: offset });

/** A selection after an edit. It keeps its direction and leaves out what was inserted at its ends. */
export function mapSelection(selection: Selection, map: OffsetMap, cursorSide: -1 | 1 = -1): Selection {
  const range = rangeOf(selection);
  const from = map(range.from, isEmpty(range) ? cursorSide : 1);
  const to = Math.max(from, map(range.to, -1));
  return selection.anchor <= selection.head ? { anchor: from, head: to } : { anchor: to, head: from };
}
