/** A regex that is known to be valid. */
export interface Search {
  source: string;
  flags: string;
}

/** The start and end of a match, then of each group; -1 for a group that took no part. */
export type Hit = number[];

/** Runs a search, or returns null if the answer is not known yet. */
export type Find = (search: Search, text: string) => readonly Hit[] | null;

/** The most matches of one rule in one block. */
export const MAX_HITS = 5000;

/**
 * The non-empty matches, by JavaScript's own regexes. This may never return, so it runs only in a worker, which is
 * handed its source text: it must not refer to anything outside itself.
 */
export function nativeHits({ source, flags }: Search, text: string, limit: number): Hit[] {
  const regex = new RegExp(source, flags.replace("g", "") + "gd");
  const hits: Hit[] = [];
  for (const match of text.matchAll(regex)) {
    if (match[0] === "") continue;
    hits.push(Array.from(match.indices!).flatMap((pair) => pair ?? [-1, -1]));
    if (hits.length >= limit || !flags.includes("g")) break;
  }
  return hits;
}
