// Puts the hunks and the carried markup in one order. Markup that stands in a hunk cuts it in two, unless the hunk holds
// all of that mark: `the ==ferry left==` with "the ferry" deleted becomes `{--the --}=={--ferry--} left==`.
import { clamp } from "../clamp";
import { isEmpty } from "../text/ranges";
import type { CarriedMarks, CarriedPart } from "./carried-marks";
import { grown, type Growth, type HunkAttempt, type Hunk, lengthOf, otherSide, type Side, SIDES } from "./hunks";
import type { Versions } from "./prose";
import { trimmedHunk } from "./word-diff";

/** An offset of each version's prose. */
export type Point = Record<Side, number>;

/** A hunk, or the piece of one between two cuts. It is written as one change. */
export interface Slice extends Hunk {
  hunk: HunkAttempt;
  /** The markup that stays inside its old or its new text. */
  inside: CarriedPart[];
}

export interface Cut {
  part: CarriedPart;
  point: Point;
}

export type LayoutItem = Slice | Cut;

const ONE_WORD = /^[\p{L}\p{M}\p{N}'’]+$/u;

function between(slice: Slice, from: Point, to: Point): Slice[] {
  const piece = { old: { from: from.old, to: to.old }, now: { from: from.now, to: to.now } };
  if (isEmpty(piece.old) && isEmpty(piece.now)) return [];
  return [{ ...piece, hunk: slice.hunk, inside: slice.inside.filter(({ side }) => !isEmpty(piece[side])) }];
}

const startOf = ({ old, now }: Hunk): Point => ({ old: old.from, now: now.from });
const endOf = ({ old, now }: Hunk): Point => ({ old: old.to, now: now.to });
const pointAt = (side: Side, at: number, other: number): Point =>
  side === "old" ? { old: at, now: other } : { old: other, now: at };

/** How many characters both versions of a slice start with, and how many of the rest they end with. */
function sameEnds({ old, now }: Versions, slice: Hunk): Growth {
  const most = Math.min(lengthOf(slice.old), lengthOf(slice.now));
  let [head, tail] = [0, 0];
  while (head < most && old.text[slice.old.from + head] === now.text[slice.now.from + head]) head++;
  while (head + tail < most && old.text[slice.old.to - 1 - tail] === now.text[slice.now.to - 1 - tail]) tail++;
  return [head, tail];
}

/** Where in the other version's text of a slice a part belongs. New words at a mark's edge stay outside it. */
function otherOffset(versions: Versions, slice: Slice, part: CarriedPart, cuts: readonly CarriedPart[]): number {
  const [own, other] = [slice[part.side], slice[otherSide(part.side)]];
  if (part.twinAt !== undefined && other.from <= part.twinAt && part.twinAt <= other.to) return part.twinAt;
  if (isEmpty(own)) return part.role === "opener" || part.role === "padding" ? other.to : other.from;
  // Inside a word of which only the other end was edited, it stays between its letters.
  const [head, tail] = slice.inside.length === 0 ? sameEnds(versions, slice) : [0, 0];
  if (own.from < part.at && part.at <= own.from + head) return other.from + part.at - own.from;
  if (own.to - tail <= part.at && part.at < own.to) return other.to - (own.to - part.at);
  // The other text takes the place of the longest piece.
  const edges = [own.from, ...cuts.map(({ at }) => at), own.to];
  const pieces = edges.slice(1).map((to, index) => ({ from: edges[index]!, to }));
  const longest = pieces.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  return part.at <= longest.from ? other.from : other.to;
}

/** Whether a part may go or come with the text around it. A stand-alone comment would be deleted by the decision. */
function isHeldBy(versions: Versions, slice: Slice, part: CarriedPart, marks: CarriedMarks): boolean {
  const { from, to } = slice[part.side];
  if (part.mark?.kind === "comment") return false;
  const parts = part.mark ? marks.partsOf(part.mark) : [part];
  const other = slice[otherSide(part.side)];
  const isStillThere = parts.some(({ twinAt }) => twinAt !== undefined && other.from <= twinAt && twinAt <= other.to);
  const [first, last] = [parts[0]!.at, parts.at(-1)!.at];
  // No change can cross paragraphs inside another, so a hunk that had to be widened takes that other in.
  if (part.mark?.kind === "change" && slice.hunk.widenings > 0 && first < last) return from <= first && last <= to;
  if (isStillThere) return false;
  // Mending the end of a word does not decide on a change at its start.
  const [head, tail] = sameEnds(versions, slice);
  if (ONE_WORD.test(versions[part.side].text.slice(from, to)) && (last <= from + head || to - tail <= first))
    return false;
  if (first === last) return from < first && last < to;
  return from <= first && last <= to && last - first < to - from;
}

function cutBy(
  versions: Versions,
  slices: readonly Slice[],
  parts: readonly CarriedPart[],
  side: Side,
  marks: CarriedMarks,
): { slices: Slice[]; cuts: Cut[] } {
  const result = { slices: [] as Slice[], cuts: [] as Cut[] };
  const other = otherSide(side);
  let [next, shift] = [0, 0];
  const takeUpTo = (end: number): CarriedPart[] => {
    const start = next;
    while (next < parts.length && parts[next]!.at <= end) next++;
    return parts.slice(start, next);
  };
  const cutSameText = (end: number): void => {
    for (const part of takeUpTo(end)) result.cuts.push({ part, point: pointAt(side, part.at, part.at + shift) });
  };
  for (const whole of slices) {
    const { from, to } = whole[side];
    cutSameText(from - 1);
    const here = takeUpTo(to);
    let held = here.filter((part) => !whole.hunk.plain && isHeldBy(versions, whole, part, marks));
    const isCutUp = here.some((part) => !held.includes(part) && from < part.at && part.at < to);
    if (isCutUp) held = [];
    const cuts = here.filter((part) => !held.includes(part));
    const slice = { ...whole, inside: [...whole.inside, ...held] };
    let start = startOf(slice);
    for (const part of cuts) {
      const point = pointAt(
        side,
        part.at,
        clamp(otherOffset(versions, slice, part, cuts), start[other], slice[other].to),
      );
      result.slices.push(...between(slice, start, point));
      result.cuts.push({ part, point });
      start = point;
    }
    result.slices.push(...between(slice, start, endOf(slice)));
    shift = slice[other].to - to;
  }
  cutSameText(Infinity);
  return result;
}

/**
 * Markup may cut a word into a piece that was edited and one that was not, as in `==ferries==%%Which?%%'s`. The second is no
 * change. Of a piece that has only gained or lost a space at its edge, the space alone is.
 */
function asFarAsEdited(versions: Versions, slice: Slice): Slice[] {
  const isCut = SIDES.some((side) => lengthOf(slice[side]) < lengthOf(slice.hunk[side]));
  if (!isCut || slice.inside.length > 0 || slice.hunk.isFramed) return [slice];
  const [head, tail] = sameEnds(versions, slice);
  const rest = grown(slice, [-head, -tail]);
  const edited = SIDES.map((side) => versions[side].text.slice(rest[side].from, rest[side].to)).join("");
  if (edited === "") return [];
  if (edited === " " && (head === 0 || tail === 0)) return [rest];
  const texts = { old: versions.old.text, now: versions.now.text };
  return [slice.hunk.widenings > 0 ? slice : { ...slice, ...trimmedHunk(texts, slice, true) }];
}

/** @param pins Further markup, which stands in no hunk. */
export function layOut(
  versions: Versions,
  hunks: readonly HunkAttempt[],
  marks: CarriedMarks,
  pins: readonly Cut[],
): LayoutItem[] {
  const uncut = hunks.map((hunk): Slice => ({ old: hunk.old, now: hunk.now, hunk, inside: [] }));
  const first = cutBy(versions, uncut, marks.parts.old, "old", marks);
  const second = cutBy(versions, first.slices, marks.parts.now, "now", marks);
  // The old version's padding gives way to the new one's.
  const oldCuts = first.cuts.filter(({ part }) => part.mark);
  const distance = (item: LayoutItem): number =>
    "point" in item ? item.point.old + item.point.now : item.old.from + item.now.from;
  // At one place, a mark that arrives closes before the old version's markup, and opens after it.
  const [closing, opening] = [true, false].map((closes) =>
    second.cuts.filter(({ part }) => (part.role === "closer") === closes),
  );
  const slices = second.slices.flatMap((slice) => asFarAsEdited(versions, slice));
  return [...closing!, ...oldCuts, ...pins, ...opening!, ...slices].sort((a, b) => distance(a) - distance(b));
}
