import type { IndexedMark, IndexedNote } from "./indexed-note";

function grouped(marks: readonly IndexedMark[], keyOf: (mark: IndexedMark) => string): Map<string, IndexedMark[]> {
  const groups = new Map<string, IndexedMark[]>();
  for (const mark of marks) {
    const key = keyOf(mark);
    if (groups.has(key)) groups.get(key)!.push(mark);
    else groups.set(key, [mark]);
  }
  return groups;
}

const byWords = ({ kind, id, text, replacement }: IndexedMark): string => `${kind}\0${id}\0${text}\0${replacement}`;
const byPlace = (mark: IndexedMark): string => `${mark.line}\0${mark.column}\0${byWords(mark)}`;
const byNeighbours = (mark: IndexedMark): string => `${mark.context}\0${mark.heading}\0${byWords(mark)}`;

/**
 * Each mark of one version of a note, with the same mark in another. As in `locate`, identical marks are told apart by
 * the text around them, and one that is not certain is left out.
 */
export function followMarks(before: IndexedNote, after: IndexedNote): Map<IndexedMark, IndexedMark> {
  const followed = new Map<IndexedMark, IndexedMark>();
  for (const keyOf of before.hash === after.hash ? [byPlace] : [byWords, byNeighbours]) {
    const now = grouped(after.marks, keyOf);
    for (const [key, then] of grouped(before.marks, keyOf))
      if (then.length === 1 && now.get(key)?.length === 1) followed.set(then[0]!, now.get(key)![0]!);
  }
  return followed;
}
