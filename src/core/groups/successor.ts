import type { IndexedMark, IndexedNote } from "../index/indexed-note";

/** The row to keep in view or selected once a mark's note has changed. A wrong guess costs nothing. */
export function successor(mark: IndexedMark, note: IndexedNote | undefined): IndexedMark | undefined {
  if (!note) return undefined;
  if (note === mark.note) return mark;
  const twin = (other: IndexedMark): boolean =>
    other.text === mark.text && other.replacement === mark.replacement && other.kind === mark.kind;
  const twins = note.marks.filter(twin);
  if (twins.length > 0) return twins[mark.note.marks.filter(twin).indexOf(mark)] ?? twins.at(-1);
  return note.marks.length === mark.note.marks.length ? note.marks[mark.note.marks.indexOf(mark)] : undefined;
}
