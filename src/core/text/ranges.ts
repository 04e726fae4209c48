import { rangeOf, sortChanges, type Change, type Selection } from "./changes";
import { lastAtMost } from "./lines";
import type { Range } from "../syntax/types";

export const isEmpty = ({ from, to }: Range): boolean => from >= to;
export const contains = (outer: Range, inner: Range): boolean => outer.from <= inner.from && inner.to <= outer.to;
export const overlaps = (a: Range, b: Range): boolean => a.from < b.to && b.from < a.to;
export const touches = (a: Range, b: Range): boolean => a.from <= b.to && b.from <= a.to;
export const insertion = (at: number, insert: string): Change => ({ from: at, to: at, insert });
export const deletion = (from: number, to: number): Change => ({ from, to, insert: "" });

/** Sorted copies, in which those that overlap or touch have become one. */
export function mergeRanges<T extends Range>(ranges: readonly T[], onJoin?: (kept: T, next: T) => void): T[] {
  const merged: T[] = [];
  for (const range of [...ranges].sort((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && range.from <= last.to) {
      last.to = Math.max(last.to, range.to);
      onJoin?.(last, range);
    } else merged.push({ ...range });
  }
  return merged;
}

/** Gives the ranges that touch one, in order of their start. */
export type Near<T> = (range: Range) => T[];

const nothingNear = (): never[] => [];

/** A pasted log is one paragraph of thousands of lines, and no line may have to look at all the others' tokens. */
export function nearIn<T extends Range>(ranges: readonly T[]): Near<T> {
  if (ranges.length === 0) return nothingNear;
  const sorted = [...ranges].sort((a, b) => a.from - b.from);
  const starts = sorted.map(({ from }) => from);
  let furthest = 0;
  const reaches = sorted.map(({ to }) => (furthest = Math.max(furthest, to)));
  return ({ from, to }) =>
    sorted.slice(lastAtMost(reaches, from - 1) + 1, lastAtMost(starts, to) + 1).filter((range) => range.to >= from);
}

export type OffsetMap = (offset: number, side: -1 | 1) => number;

/** `mapOffset` for many offsets: a command on a whole note makes thousands of changes. */
export function offsetMap(changes: readonly Change[]): OffsetMap {
  const sorted = sortChanges(changes);
  const starts = sorted.map(({ from }) => from);
  const growth = [0];
  for (const { from, to, insert } of sorted) growth.push(growth.at(-1)! + insert.length - (to - from));
  return (offset, side) => {
    let index = lastAtMost(starts, offset - 1);
    while (side > 0 && sorted[index + 1]?.to === offset) index++;
    const last = sorted[index];
    if (last && last.to > offset) return last.from + growth[index]! + (side > 0 ? last.insert.length : 0);
    return offset + growth[index + 1]!;
  };
}

/** A selection after an edit. It keeps its direction and leaves out what was inserted at its ends. */
export function mapSelection(selection: Selection, map: OffsetMap, cursorSide: -1 | 1 = -1): Selection {
  const range = rangeOf(selection);
  const from = map(range.from, isEmpty(range) ? cursorSide : 1);
  const to = Math.max(from, map(range.to, -1));
  return selection.anchor <= selection.head ? { anchor: from, head: to } : { anchor: to, head: from };
}

export const cursorAt = (offset: number): Selection => ({ anchor: offset, head: offset });

export function trimRange(text: string, range: Range): Range {
  const selected = text.slice(range.from, range.to);
  const from = range.to - selected.trimStart().length;
  return { from, to: from + selected.trim().length };
}
