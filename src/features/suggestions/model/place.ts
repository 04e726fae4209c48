// Finds a passage again after its note changed in ways that nobody watched: sync, another app, a closed tab.
import type { Range } from "../../../core/text/ranges";
import { offsetsOf } from "../../../core/text/strings";

/** A passage in one version of its note. An editor's document serves as `note` without being copied. */
export interface RememberedPassage extends Range {
  note: { toString(): string };
}

/** How many characters on each side of the passage are compared. */
const WINDOW = 400;
/** How many of them must agree on both sides, if a copy of the passage has gone. */
const CONVINCING = 32;

/** For how many characters two texts agree, going one way. Both ending together counts as full agreement. */
function agreement(a: string, atA: number, b: string, atB: number, step: 1 | -1): number {
  let count = 0;
  while (count < WINDOW && a[atA + count * step] === b[atB + count * step]) count++;
  return count;
}

/** Where the passage stands in `text`. Null if it was changed, or cannot be told from a copy of itself. */
export function relocate({ note, from, to }: RememberedPassage, text: string): Range | null {
  const old = note.toString();
  if (old === text) return { from, to };
  const passage = old.slice(from, to);
  if (!passage) return null;
  const size = passage.length;
  const sides = (was: number, now: number): [before: number, after: number] => [
    agreement(old, was - 1, text, now - 1, -1),
    agreement(old, was + size, text, now + size, 1),
  ];
  const score = (was: number, now: number): number => sides(was, now).reduce((a, b) => a + b);
  const before = offsetsOf(old, passage);
  const after = offsetsOf(text, passage);
  const best = after.reduce((most, now) => Math.max(most, score(from, now)), 1);
  const candidates = after.filter((now) => score(from, now) === best);
  const found = (at: number): Range => ({ from: at, to: at + size });

  // With as many copies as before, the third is most likely still the third.
  const sameTurn = before.length === after.length ? after[before.indexOf(from)] : undefined;
  if (sameTurn !== undefined && candidates.includes(sameTurn)) return found(sameTurn);
  const [only, second] = candidates;
  if (only === undefined || second !== undefined) return null;
  if (before.some((was) => was !== from && score(was, only) >= best)) return null;
  // With a copy gone, the one that is left may well be the other.
  return after.length >= before.length || Math.min(...sides(from, only)) >= CONVINCING ? found(only) : null;
}
