import { carryOver } from "./model/carry-over";
import type { Hit, Search } from "./model/search";

/** The hits in this many texts are kept for each search. */
const KEPT_TEXTS = 100;
/** Hits as recent as this are kept beyond that number, since a painting may be waiting for more. */
const KEPT_MS = 10_000;

interface RememberedHits {
  hits: Hit[];
  time: number;
}

/** What each search found in the texts that were drawn last. */
export class HitMemory {
  /** For each search, the texts in the order of their last use. */
  readonly #searches = new WeakMap<Search, Map<string, RememberedHits>>();

  /** Asking counts as a use, so that a text that is still being drawn is not forgotten. */
  recall(search: Search, text: string): Hit[] | null {
    const hits = this.#searches.get(search)?.get(text)?.hits;
    if (!hits) return null;
    this.remember(search, text, hits);
    return hits;
  }

  remember(search: Search, text: string, hits: Hit[]): void {
    const texts = this.#searches.get(search) ?? new Map<string, RememberedHits>();
    const time = performance.now();
    texts.delete(text);
    for (const [old, entry] of texts) {
      if (time - entry.time < KEPT_MS || texts.size <= KEPT_TEXTS) break;
      texts.delete(old);
    }
    texts.set(text, { hits, time });
    this.#searches.set(search, texts);
  }

  /** What the hits probably are, going by the text as it was a moment ago. */
  guess(search: Search, text: string): Hit[] {
    for (const [before, { hits }] of [...(this.#searches.get(search) ?? [])].reverse()) {
      const moved = carryOver(before, hits, text);
      if (moved) return moved;
    }
    return [];
  }
}
