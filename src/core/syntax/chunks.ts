import { type Near, nearIn, type Range } from "../text/ranges";
import { lastAtMost } from "../text/sorted";
import { ChunkJoins, chunksWith, hintOf, HINTS } from "./chunk-joins";
import { type FarRange, findFarRanges, outerRangesOf, withOuterRanges } from "./far-ranges";
import { frontmatterRange, isDrawing, opensFrontmatter } from "./frontmatter";
import { MAX_NOTE_LENGTH } from "./limits";
import { NoteSyntax } from "./note-syntax";
import { isPairOf } from "./range-pairs";
import type { MarkNode } from "./types";

/** The part of CodeMirror's `Text` that is needed here. */
export interface TextSource {
  readonly length: number;
  sliceString(from: number, to: number): string;
}

/** A run of whole top-level blocks, which no tracked change leaves. Offsets in `syntax` count from `from`.
 * A range may leave it, and is then cut off at its edge. */
export interface Chunk extends Range {
  syntax: NoteSyntax;
}

/** Whether a line opens a block can depend on the two lines after it, so no chunk is shorter than this. */
const MIN_LINES = 3;

/** The fewest characters in a chunk, other than the last. */
const CHUNK_SIZE = 400;

/** An edit that moves the cuts below it is parsed again with this many times the chunks, until the cuts agree. */
const REACH_GROWTH = 4;

const FENCE = "\n---";
/** A byte order mark, three dashes and a line break. */
const OPENING_FENCE_LENGTH = 5;

/** For the first of some chunks that a change joins, all of them and their joint syntax. It outlives edits elsewhere. */
const joints = new WeakMap<NoteSyntax, { parts: NoteSyntax[]; syntax: NoteSyntax }>();

/**
 * A note that is being edited, cut where parsing can restart. An edit scans only the chunks around it, until the cuts
 * agree with the old ones again. A chunk that did not change keeps its `NoteSyntax`, so that serves as a cache key.
 */
export class ChunkedNote {
  #cachedJoins?: ChunkJoins;
  #cachedFarRanges?: Near<FarRange>;

  private constructor(
    private readonly source: TextSource,
    /** Typed, since optimised code may turn a plain array into floats; see `lastAtMost`. */
    private readonly starts: Int32Array,
    private readonly parsed: (NoteSyntax | undefined)[],
    private readonly hints: Uint8Array,
    private readonly chunkSize: number,
  ) {}

  static of(source: TextSource, chunkSize = CHUNK_SIZE): ChunkedNote {
    const text = source.length > MAX_NOTE_LENGTH ? "" : source.sliceString(0, source.length);
    const starts = cut(new NoteSyntax(text), text.length, chunkSize);
    return new ChunkedNote(
      source,
      Int32Array.from(starts),
      starts.map(() => undefined),
      Uint8Array.from(hintsOf(text, starts, text.length)),
      chunkSize,
    );
  }

  get length(): number {
    return this.source.length;
  }

  get text(): string {
    return this.source.sliceString(0, this.source.length);
  }

  /** Whether nothing in this note counts as a mark. */
  get ignored(): boolean {
    return this.source.length > MAX_NOTE_LENGTH || isDrawing(this.#chunk(0).syntax.text);
  }

  /** The chunks that overlap or touch a range. */
  chunksIn({ from, to }: Range): Chunk[] {
    const chunks: Chunk[] = [];
    const last = lastAtMost(this.starts, to);
    this.#cachedJoins ??= new ChunkJoins(this.hints, (index) => this.#chunk(index).syntax);
    const joins = this.#cachedJoins;
    let first = joins.first(Math.max(0, lastAtMost(this.starts, from)));
    while (first <= last) {
      const end = joins.last(first);
      const chunk = end === first ? this.#chunk(first) : this.#joined(first, end);
      chunks.push({ ...chunk, syntax: withOuterRanges(chunk.syntax, outerRangesOf(chunk, this.farRangesIn(chunk))) });
      first = end + 1;
    }
    return chunks;
  }

  /** The ranges that cross a cut between chunks, and overlap or touch a stretch of the note. */
  farRangesIn(range: Range): FarRange[] {
    this.#cachedFarRanges ??= nearIn(
      findFarRanges(chunksWith(HINTS.rangeEnd, this.hints).map((index) => this.#chunk(index))),
    );
    return this.#cachedFarRanges(range);
  }

  /** The chunks that overlap or touch a range, and one more on either side, as one. */
  chunkAround(range: Range): Chunk {
    const own = this.chunksIn(range);
    const chunks = this.chunksIn({ from: Math.max(0, own[0]!.from - 1), to: own.at(-1)!.to });
    const part = { from: chunks[0]!.from, to: chunks.at(-1)!.to };
    const outer = outerRangesOf(part, this.farRangesIn(part));
    return { ...part, syntax: new NoteSyntax(this.source.sliceString(part.from, part.to), part.from === 0, outer) };
  }

  /** A range outside which every chunk is one that an earlier version had parsed. Null if there is no other. */
  changedSince(earlier: ChunkedNote): Range | null {
    if (earlier === this) return null;
    const { parsed, starts } = this;
    const isShared = (index: number): boolean =>
      parsed.at(index) !== undefined && parsed.at(index) === earlier.parsed.at(index);
    let head = 0;
    let tail = 0;
    while (head < parsed.length - 1 && isShared(head)) head++;
    while (head + tail < parsed.length && isShared(-1 - tail)) tail++;
    return { from: starts[head]!, to: starts[parsed.length - tail] ?? this.length };
  }

  /** The note after an edit. `changed` covers every change, in the old text's offsets. */
  update(source: TextSource, changed: Range): ChunkedNote {
    const { starts } = this;
    if (Math.max(source.length, this.source.length) > MAX_NOTE_LENGTH) return ChunkedNote.of(source, this.chunkSize);
    const growth = source.length - this.source.length;
    const holder = Math.max(0, lastAtMost(starts, changed.from));
    // Only an edit of a chunk's first two lines can undo the cut before it.
    const isNearStart = !/\n[^]*\n/.test(this.source.sliceString(starts[holder]!, changed.from));
    const first = Math.max(0, isNearStart ? holder - 1 : holder);
    if (this.#frontmatterMayMove(source, changed, growth)) return ChunkedNote.of(source, this.chunkSize);

    const base = starts[first]!;
    const after = lastAtMost(starts, changed.to) + 1;
    for (let reach = 1; ; reach *= REACH_GROWTH) {
      const kept = Math.min(after + reach - 1, starts.length);
      const windowEnd = kept + 1 < starts.length ? starts[kept + 1]! + growth : source.length;
      const window = new NoteSyntax(source.sliceString(base, windowEnd), first === 0);
      const end = kept < starts.length ? starts[kept]! + growth - base : window.text.length;
      if (kept < starts.length && !canCutAt(window, end)) continue;
      const fresh = cut(window, end, this.chunkSize);
      const moved = new Int32Array(first + fresh.length + starts.length - kept);
      moved.set(starts.subarray(0, first));
      moved.set(
        fresh.map((start) => start + base),
        first,
      );
      const shift = first + fresh.length - kept;
      for (let old = kept; old < starts.length; old++) moved[old + shift] = starts[old]! + growth;
      const hints = new Uint8Array(moved.length);
      hints.set(this.hints.subarray(0, first));
      hints.set(hintsOf(window.text, fresh, end), first);
      hints.set(this.hints.subarray(kept), first + fresh.length);
      const parsed = this.parsed.slice(0, first).concat(
        fresh.map(() => undefined),
        this.parsed.slice(kept),
      );
      // The chunk above the edit was scanned only to check the cut below it. If that holds, it need not be drawn again.
      if (first < holder && moved[holder] === starts[holder]) parsed[first] = this.parsed[first];
      return new ChunkedNote(source, moved, parsed, hints, this.chunkSize);
    }
  }

  /** The closing fence of frontmatter may be anywhere below its opener, so an edit of either fence is not local. */
  #frontmatterMayMove(source: TextSource, changed: Range, growth: number): boolean {
    if (!opensFrontmatter(source.sliceString(0, OPENING_FENCE_LENGTH))) return false;
    const old = frontmatterRange(this.#chunk(0).syntax.text);
    if (changed.from < OPENING_FENCE_LENGTH) return true;
    if (old && changed.from > old.to) return false;
    const hasFence = (text: TextSource, to: number): boolean =>
      text.sliceString(changed.from - FENCE.length, Math.min(text.length, to + FENCE.length)).includes(FENCE);
    return hasFence(this.source, changed.to) || hasFence(source, changed.to + growth);
  }

  #joined(first: number, last: number): Chunk {
    const chunks = Array.from({ length: last - first + 1 }, (_, index) => this.#chunk(first + index));
    const parts = chunks.map(({ syntax }) => syntax);
    const [from, to] = [chunks[0]!.from, chunks.at(-1)!.to];
    let joint = joints.get(parts[0]!);
    if (joint?.parts.length !== parts.length || joint.parts.some((part, index) => part !== parts[index])) {
      joint = { parts, syntax: new NoteSyntax(this.source.sliceString(from, to), first === 0) };
      joints.set(parts[0]!, joint);
    }
    return { from, to, syntax: joint.syntax };
  }

  #chunk(index: number): Chunk {
    const from = this.starts[index]!;
    const to = this.starts[index + 1] ?? this.source.length;
    this.parsed[index] ??= new NoteSyntax(this.source.sliceString(from, to), index === 0);
    return { from, to, syntax: this.parsed[index] };
  }
}

function hintsOf(text: string, starts: readonly number[], end: number): number[] {
  return starts.map((start, index) => hintOf(text.slice(start, starts[index + 1] ?? end)));
}

function canCutAt({ lines, structure }: NoteSyntax, offset: number): boolean {
  const line = lines.lineAt(offset);
  return line >= MIN_LINES && lines.start(line) === offset && structure.restarts.includes(line);
}

/** Chunk starts for the text before `end`. */
function cut({ lines, structure }: NoteSyntax, end: number, size: number): number[] {
  const starts = [0];
  const lastLine = lines.lineAt(end);
  let previous = 0;
  for (const line of structure.restarts) {
    if (lastLine - line < MIN_LINES) break;
    if (line - previous < MIN_LINES || lines.start(line) - starts.at(-1)! < size) continue;
    starts.push(lines.start(line));
    previous = line;
  }
  return starts;
}

/** Where a mark of a chunk starts in the note. A range that opens above the chunk is cut off at its edge. */
export function startInNote(note: ChunkedNote, chunk: Chunk, mark: MarkNode): number {
  const { syntax } = chunk;
  const isCutOff = mark.form === "range" && mark.innerFrom === 0;
  const outer = isCutOff ? syntax.rangesIn(mark).find((pair) => isPairOf(pair, mark))?.outer : undefined;
  const entering = outer ? note.farRangesIn(chunk).filter(({ from, to }) => from < chunk.from && to > chunk.from) : [];
  return entering[syntax.outer.entering.indexOf(outer!)]?.from ?? chunk.from + mark.from;
}
