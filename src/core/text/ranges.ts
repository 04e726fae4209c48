import { lastAtMost } from "./sorted";

/** A stretch of text, as UTF-16 offsets. `to` is exclusive. */
export interface Range {
  from: number;
  to: number;
}

export const isEmpty = ({ from, to }: Range): boolean => from >= to;
export const contains = (outer: Range, inner: Range): boolean => outer.from <= inner.from && inner.to <= outer.to;
export const overlaps = (a: Range, b: Range): boolean => a.from < b.to && b.from < a.to;
export const touches = (a: Range, b: Range): boolean => a.from <= b.to && b.from <= a.to;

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
  /** How far the ranges up to each one reach. */
  const reaches: number[] = [];
  for (const { to } of sorted) reaches.push(Math.max(reaches.at(-1) ?? 0, to));
  return ({ from, to }) =>
    sorted.slice(lastAtMost(reaches, from - 1) + 1, lastAtMost(starts, to) + 1).filter((range) => range.to >= from);
}

export function trimRange(text: string, range: Range): Range {
  const selected = text.slice(range.from, range.to);
  const from = range.to - selected.trimStart().length;
  return { from, to: from + selected.trim().length };
}

/** What is left of `range` without the cuts, which may overlap and come in any order. */
export function subtract(range: Range, cuts: readonly Range[]): Range[] {
  const kept: Range[] = [];
  let at = range.from;
  for (const cut of [...cuts].sort((a, b) => a.from - b.from)) {
    if (cut.from > at && at < range.to) kept.push({ from: at, to: Math.min(cut.from, range.to) });
    at = Math.max(at, cut.to);
  }
  if (at < range.to) kept.push({ from: at, to: range.to });
  return kept;
}

export function sliceWithout(text: string, range: Range, cuts: readonly Range[]): string {
  if (cuts.length === 0) return text.slice(range.from, range.to);
  return subtract(range, cuts).reduce((kept, { from, to }) => kept + text.slice(from, to), "");
}

/** The smallest range that holds all of these. There must be one at least. */
export function hullOf(ranges: readonly Range[]): Range {
  return ranges.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }), ranges[0]!);
}
