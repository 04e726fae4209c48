// A tracked change may cross the cuts between the editor's chunks. This finds the runs of chunks that changes join.
import { advanceChange, mayDelimitChange, mayOpenChange, type OpenChange, type PairedChanges } from "./critic-changes";

/** What a chunk may hold, as far as its text shows without parsing. */
const NOTHING = 0;
const NO_OPENER = 1;
const OPENER = 2;

export function changeHint(text: string): number {
  if (mayOpenChange(text)) return OPENER;
  return mayDelimitChange(text) ? NO_OPENER : NOTHING;
}

export class ChunkJoins {
  /** @param hints Each chunk's `changeHint`. Only chunks that have one are ever parsed for this. */
  constructor(
    private readonly hints: Uint8Array,
    private readonly pairedIn: (index: number) => PairedChanges,
  ) {}

  /** The first chunk of the run that holds a chunk. */
  first(index: number): number {
    let first = index;
    for (let above = this.#openerAbove(first); above !== -1; above = this.#openerAbove(first)) {
      if (this.#closerBelow(above) < first) break;
      first = above;
    }
    return first;
  }

  /** The last chunk of the run that starts with a chunk. */
  last(first: number): number {
    let last = first;
    for (let below = this.#closerBelow(last); below !== -1; below = this.#closerBelow(last)) last = below;
    return last;
  }

  #openerAbove(index: number): number {
    let above = index;
    do above = above > 0 ? this.hints.lastIndexOf(OPENER, above - 1) : -1;
    while (above !== -1 && !this.pairedIn(above).hasOpener);
    return above;
  }

  /** The chunk that closes the change which a chunk leaves open, or -1. */
  #closerBelow(index: number): number {
    const { hints } = this;
    let open: OpenChange | null = hints[index] === OPENER ? this.pairedIn(index).open : null;
    for (let below = index + 1; open && below < hints.length; below++) {
      if (hints[below] === NOTHING) continue;
      const { leading, hasOpener } = this.pairedIn(below);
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
