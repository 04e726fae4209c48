// Finds a paragraph again that has been both moved and edited, by the words that it still has.
import type { Range } from "../text/ranges";
import { countLeading } from "../text/sorted";
import { soleBest } from "./likeness";

interface WordedLine extends Range {
  words: Set<string>;
}

/** The share of their words that two versions of a paragraph have in common, at least. */
const LEAST_SHARED = 0.7;

function linesOf(text: string): WordedLine[] {
  return [...text.matchAll(/[^\n]+/g)].map(({ 0: line, index }) => ({
    from: index,
    to: index + line.length,
    words: new Set(line.match(/\p{Ideographic}|[\p{L}\p{N}]+/gu)),
  }));
}

function shared({ words: own }: WordedLine, { words: other }: WordedLine): number {
  let count = 0;
  for (const word of own) count += Number(other.has(word));
  return (2 * count) / (own.size + other.size);
}

/** Undefined unless one line is more like it than all the others. */
function mostLike(line: WordedLine, lines: readonly WordedLine[]): WordedLine | undefined {
  const scored = lines.map((item) => ({ item, score: shared(line, item) }));
  return soleBest(scored, LEAST_SHARED);
}

export class LikeLines {
  readonly #old: WordedLine[];
  readonly #now: WordedLine[];

  constructor(old: string, now: string) {
    [this.#old, this.#now] = [linesOf(old), linesOf(now)];
  }

  /** The line that holds a range of the old text, and its new version. Each has to be the other's best match. */
  pairAt(range: Range): { old: Range; now: Range } | null {
    const old = this.#old[countLeading(this.#old, ({ to }) => to < range.from)];
    if (!old || range.from < old.from || range.to > old.to) return null;
    const now = mostLike(old, this.#now);
    return now && mostLike(now, this.#old) === old ? { old, now } : null;
  }
}
