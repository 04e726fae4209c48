// What occurs just once in each of two texts, and in the same order, shows which parts of them belong together.
import type { Steps } from "../steps";
import type { Range } from "../text/ranges";
import { countLeading } from "../text/sorted";
import type { Hunk } from "./hunks";

export interface TextPiece extends Range {
  text: string;
}

const PIECES_PER_STEP = 2000;
const TWICE = -1;

/** Where each text stands among the pieces. */
function* indexesOf(pieces: readonly TextPiece[]): Steps<Map<string, number>> {
  const indexes = new Map<string, number>();
  for (const [index, { text }] of pieces.entries()) {
    indexes.set(text, indexes.has(text) ? TWICE : index);
    if (index % PIECES_PER_STEP === PIECES_PER_STEP - 1) yield;
  }
  return indexes;
}

interface Chain {
  pair: Hunk;
  before: Chain | undefined;
}

/** The most pieces that both versions have once and in one order. Those that have moved are left out. */
export function* landmarksAmong(old: readonly TextPiece[], now: readonly TextPiece[]): Steps<Hunk[]> {
  const [inOld, inNow] = [yield* indexesOf(old), yield* indexesOf(now)];
  // Of all chains of each length, the one that ends earliest in the new version.
  const chains: Chain[] = [];
  for (const [index, piece] of old.entries()) {
    if (index % PIECES_PER_STEP === PIECES_PER_STEP - 1) yield;
    const twin = inOld.get(piece.text) === TWICE ? undefined : now[inNow.get(piece.text) ?? TWICE];
    if (!twin) continue;
    const length = countLeading(chains, ({ pair }) => pair.now.from < twin.from);
    chains[length] = { pair: { old: piece, now: twin }, before: chains[length - 1] };
  }
  const pairs: Hunk[] = [];
  for (let chain = chains.at(-1); chain; chain = chain.before) pairs.push(chain.pair);
  return pairs.reverse();
}
