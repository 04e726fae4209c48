// A range may cross the cuts between the editor's chunks, and even cover the whole note. Joining those chunks would make
// each keystroke parse them all. Instead, each chunk is told which ranges cross its edges.
import type { Range } from "../text/ranges";
import { NoteSyntax } from "./note-syntax";
import type { RangeEnd } from "./range-ends";
import { NO_OUTER_RANGES, type OuterRange, type OuterRanges, pairEnds } from "./range-pairs";
import { textBetween } from "./text-between";

/** How much of a far range's text its card can quote. */
const QUOTED_LENGTH = 120;

/** A chunk as it reads by itself. */
interface LoneChunk {
  from: number;
  syntax: NoteSyntax;
}

/** A range whose ends lie in different chunks. Its offsets are the note's, and leave out its thread. */
export interface FarRange extends Range {
  outer: OuterRange;
}

/** For the syntax of a chunk, the same text as it was last read with ranges crossing its edges. */
const informed = new WeakMap<NoteSyntax, { key: string; syntax: NoteSyntax }>();
const asFragments = new WeakMap<NoteSyntax, NoteSyntax>();

/** A text in which every end without a partner is taken to have one outside. A table cell's editor holds such a text. */
export function asFragment(lone: NoteSyntax): NoteSyntax {
  const { loose } = lone.pairedRanges;
  if (loose.length === 0) return lone;
  if (!asFragments.has(lone)) {
    const outer = (opens: boolean): OuterRange[] =>
      loose.filter((end) => end.opens === opens).map(({ id, label }) => ({ id, label, state: null, words: "" }));
    asFragments.set(
      lone,
      new NoteSyntax(lone.text, lone.atNoteStart, { entering: outer(false), leaving: outer(true) }),
    );
  }
  return asFragments.get(lone)!;
}

const firstWords = new WeakMap<RangeEnd, string>();

function wordsAfter(syntax: NoteSyntax, opener: RangeEnd): string {
  if (!firstWords.has(opener)) {
    const { plain } = textBetween(syntax, { from: opener.to, to: syntax.text.length });
    firstWords.set(opener, `${[...plain].slice(0, QUOTED_LENGTH).join("")}…`);
  }
  return firstWords.get(opener)!;
}

/** @param chunks Those that may hold an end, in order. */
export function findFarRanges(chunks: readonly LoneChunk[]): FarRange[] {
  const ends = chunks.flatMap((chunk) => chunk.syntax.pairedRanges.loose.map((end) => ({ ...end, end, chunk })));
  const far: FarRange[] = [];
  pairEnds(ends, (opener, closer) => {
    const mark = asFragment(closer.chunk.syntax).marks.find(({ form, to }) => form === "range" && to === closer.to);
    const { id, label, chunk, end } = opener;
    const outer = { id, label, state: mark?.state ?? null, words: wordsAfter(chunk.syntax, end) };
    far.push({ from: chunk.from + opener.from, to: closer.chunk.from + closer.to, outer });
  });
  return far.sort((a, b) => a.from - b.from);
}

/** @param crossing The far ranges that overlap `part`, which is a run of whole chunks. */
export function outerRangesOf(part: Range, crossing: readonly FarRange[]): OuterRanges {
  const entering = crossing.filter(({ from, to }) => from < part.from && to > part.from).map(({ outer }) => outer);
  const leaving = crossing
    .filter(({ from, to }) => from >= part.from && from < part.to && to > part.to)
    .map(({ outer }) => outer);
  return entering.length + leaving.length === 0 ? NO_OUTER_RANGES : { entering, leaving };
}

/** A chunk's syntax once it knows what crosses its edges. It stays the same object until either changes. */
export function withOuterRanges(lone: NoteSyntax, outer: OuterRanges): NoteSyntax {
  if (outer === NO_OUTER_RANGES) return lone;
  const key = JSON.stringify(outer);
  if (informed.get(lone)?.key !== key)
    informed.set(lone, { key, syntax: new NoteSyntax(lone.text, lone.atNoteStart, outer) });
  return informed.get(lone)!.syntax;
}
