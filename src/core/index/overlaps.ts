import { pairsOnSameWords } from "../edits/shared-words";
import type { Steps } from "../steps";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";

const PAIRS_PER_STEP = 500;

/** For each mark that shares words with other annotations, the identifiers of those. */
export function* overlapsOf(syntax: NoteSyntax, marks: readonly MarkNode[]): Steps<Map<MarkNode, string[]>> {
  const overlaps = new Map<MarkNode, string[]>();
  if (!marks.some(({ kind }) => kind === "annotation")) return overlaps;
  const note = (mark: MarkNode, other: MarkNode): void => {
    const ids = overlaps.get(mark) ?? [];
    if (other.kind === "annotation" && !ids.includes(other.id)) overlaps.set(mark, [...ids, other.id]);
  };
  let pairs = 0;
  for (const [first, second] of pairsOnSameWords(syntax, marks)) {
    note(first, second);
    note(second, first);
    pairs++;
    if (pairs % PAIRS_PER_STEP === 0) yield;
  }
  return overlaps;
}
