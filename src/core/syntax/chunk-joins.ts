// A tracked change may cross the cuts between the editor's chunks, and so may the parts of an anchor of Document Comments.
// This finds the runs of chunks that they join.
import type { Range } from "../text/ranges";
import { mergeRanges } from "../text/ranges";
import { ANCHOR_PART } from "./anchors";
import { advanceChange, mayDelimitChange, mayOpenChange, type OpenChange, type PairedChanges } from "./critic-changes";
import { NoteSyntax } from "./note-syntax";
import { mayHoldRangeEnd } from "./range-ends";

/** What a chunk may hold, as far as its text shows without parsing. A hint is a sum of these. */
export const HINTS = { changeDelimiter: 1, changeOpener: 2, rangeEnd: 4, anchorPart: 8 };

export function hintOf(text: string): number {
  return (
    (mayDelimitChange(text) ? HINTS.changeDelimiter : 0) +
    (mayOpenChange(text) ? HINTS.changeOpener : 0) +
    (mayHoldRangeEnd(text) ? HINTS.rangeEnd : 0) +
    (ANCHOR_PART.test(text) ? HINTS.anchorPart : 0)
  );
}

/** The indexes of the chunks that have a hint. */
export function chunksWith(hint: number, hints: Uint8Array): number[] {
  const found: number[] = [];
  for (let index = 0; index < hints.length; index++) if (hints[index]! & hint) found.push(index);
  return found;
}

/** For each anchor, the first and the last chunk that hold a part of it. */
function anchorRuns(hints: Uint8Array, syntaxAt: (index: number) => NoteSyntax): Range[] {
  const runs = new Map<string, Range>();
  for (const index of chunksWith(HINTS.anchorPart, hints)) {
    for (const [, id] of syntaxAt(index).text.matchAll(new RegExp(`${ANCHOR_PART.source}(\\w+)`, "g")))
      runs.set(id!, { from: runs.get(id!)?.from ?? index, to: index });
  }
  return mergeRanges([...runs.values()]);
}

export class ChunkJoins {
  readonly #anchorRuns: Range[];

  /** @param hints Only chunks that have one are ever parsed for this. */
  constructor(
    private readonly hints: Uint8Array,
    private readonly syntaxAt: (index: number) => NoteSyntax,
  ) {
    this.#anchorRuns = anchorRuns(hints, syntaxAt);
  }

  /** The first chunk of the run that holds a chunk. */
  first(index: number): number {
    let first = index;
    while (true) {
      const above = this.#openerAbove(first);
      const joined = above !== -1 && this.#closerBelow(above) >= first ? above : this.#anchorRunAt(first).from;
      if (joined === first) return first;
      first = joined;
    }
  }

  /** The last chunk of the run that starts with a chunk. */
  last(first: number): number {
    let last = first;
    for (let index = first; index <= last; index++)
      last = Math.max(last, this.#closerBelow(index), this.#anchorRunAt(index).to);
    return last;
  }

  #anchorRunAt(index: number): Range {
    return this.#anchorRuns.find(({ from, to }) => from <= index && index <= to) ?? { from: index, to: index };
  }

  #pairedIn(index: number): PairedChanges {
    return this.syntaxAt(index).pairedChanges;
  }

  #openerAbove(index: number): number {
    let above = index - 1;
    while (above >= 0 && !(this.hints[above]! & HINTS.changeOpener && this.#pairedIn(above).hasOpener)) above--;
    return above;
  }

  /** The chunk that closes the change which a chunk leaves open, or -1. */
  #closerBelow(index: number): number {
    const { hints } = this;
    let open: OpenChange | null = hints[index]! & HINTS.changeOpener ? this.#pairedIn(index).open : null;
    for (let below = index + 1; open && below < hints.length; below++) {
      if (!(hints[below]! & HINTS.changeDelimiter)) continue;
      const { leading, hasOpener } = this.#pairedIn(below);
      for (const delimiter of leading) {
        const next: ReturnType<typeof advanceChange> = advanceChange(open, delimiter);
        if (typeof next === "string") return next === "closed" ? below : -1;
        open = next;
      }
      if (hasOpener) break;
    }
    return -1;
  }
}
