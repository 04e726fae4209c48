// Pairs the ends of ranges, which may lie in different blocks. Ends with one id pair like brackets, so a range that
// is pasted twice, even into itself, gives two marks.
import type { Range } from "../text/ranges";
import type { BlockContent, ParsedBlocks } from "./block-content";
import { MAX_NESTING } from "./limits";
import { mayHoldRangeEnd, type RangeEnd, readRangeEnd } from "./range-ends";
import { isSigned } from "./thread";
import type { Delimited, ThreadState } from "./types";

/** What a part of a note needs to know of a range that has an end outside it. */
export interface OuterRange {
  id: string;
  label: string | null;
  state: ThreadState | null;
  /** Its first words. */
  words: string;
}

/** The ranges that cross the edges of a part of a note, each list in order of their start. */
export interface OuterRanges {
  /** They open above it. */
  entering: readonly OuterRange[];
  /** They open in it, and close below it. */
  leaving: readonly OuterRange[];
}

export const NO_OUTER_RANGES: OuterRanges = { entering: [], leaving: [] };

/** An end that lies outside the text is an empty range at that edge. So is an opener that has been lost. */
export interface RangePair extends Delimited {
  id: string;
  label: string | null;
  outer?: OuterRange;
}

export interface PairedRanges {
  /** In order of their start. */
  pairs: RangePair[];
  /** By where either of their ends starts. */
  byEnd: Map<number, RangePair>;
  /** The ends that have no partner in this text, in order. */
  loose: RangeEnd[];
  /** Some were left out, since too many lie over one another. */
  tooDeep: boolean;
}

function endsIn(content: BlockContent): RangeEnd[] {
  return content.tokens.flatMap((token) => {
    const isClosed = token.type === "comment" && token.innerTo < token.to;
    const end = isClosed && readRangeEnd(content.text.slice(token.innerFrom, token.innerTo));
    return end ? { ...end, from: content.toSource(token.from), to: content.toSource(token.to) } : [];
  });
}

/** Calls `onPair` for each opener and its closer, and returns the ends that are left over. */
export function pairEnds<End extends Pick<RangeEnd, "id" | "opens">>(
  ends: readonly End[],
  onPair: (opener: End, closer: End) => void,
): End[] {
  const open = new Map<string, End[]>();
  const paired = new Set<End>();
  for (const end of ends) {
    if (!open.has(end.id)) open.set(end.id, []);
    if (end.opens) open.get(end.id)!.push(end);
    const opener = end.opens ? undefined : open.get(end.id)!.pop();
    if (!opener) continue;
    paired.add(opener).add(end);
    onPair(opener, end);
  }
  return ends.filter((end) => !paired.has(end));
}

/** Another editor has removed the opener, and the thread is still worth showing. */
function leadsSignedThread(text: string, closer: Range): boolean {
  const [, comment = ""] = /^(?:%%|<!--|\^\[|\{>>)(.*)/.exec(text.slice(closer.to, closer.to + 200)) ?? [];
  return isSigned(comment);
}

/** Each range holds a copy of its text, so without a limit the copies could outgrow the memory. */
function withoutTooDeep(pairs: readonly RangePair[]): RangePair[] {
  let open: RangePair[] = [];
  return pairs.filter((pair) => {
    open = open.filter(({ to }) => to > pair.from);
    return open.length < MAX_NESTING && open.push(pair) > 0;
  });
}

export function pairRanges(syntax: ParsedBlocks, { entering, leaving }: OuterRanges): PairedRanges {
  const { text } = syntax;
  const blocks = mayHoldRangeEnd(text) ? syntax.blocks : [];
  const ends = blocks.flatMap((block) =>
    mayHoldRangeEnd(text.slice(block.from, block.to)) ? endsIn(syntax.content(block)) : [],
  );
  const pairs: RangePair[] = [];
  type End = RangeEnd & { outer?: OuterRange };
  const add = (opener: End, closer: End): void => {
    const { id, label } = opener;
    const outer = opener.outer ?? closer.outer;
    pairs.push({ id, label, outer, from: opener.from, innerFrom: opener.to, innerTo: closer.from, to: closer.to });
  };
  const loose = pairEnds(ends, add);

  const atEdge = (outer: OuterRange, opens: boolean): End => {
    const at = opens ? 0 : text.length;
    return { id: outer.id, label: outer.label, opens, outer, from: at, to: at };
  };
  const above = entering.map((outer) => atEdge(outer, true));
  const below = leaving.map((outer) => atEdge(outer, false)).reverse();
  for (const end of pairEnds<End>([...above, ...loose, ...below], add)) {
    if (end.opens && end.outer) add(end, atEdge(end.outer, false));
    else if (!end.opens && leadsSignedThread(text, end)) add({ ...end, to: end.from }, end);
  }
  pairs.sort((a, b) => a.from - b.from);
  const shallow = withoutTooDeep(pairs);
  const byEnd = new Map<number, RangePair>();
  for (const pair of shallow) {
    if (pair.from < pair.innerFrom) byEnd.set(pair.from, pair);
    if (pair.innerTo < pair.to) byEnd.set(pair.innerTo, pair);
  }
  return { pairs: shallow, byEnd, loose, tooDeep: shallow.length < pairs.length };
}

export const isPairOf = (pair: RangePair, mark: Range): boolean => pair.from === mark.from && pair.to === mark.to;
