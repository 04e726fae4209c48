// The values that each operator has in a vault, for suggesting them.
import { meaningOf } from "../colors/palette";
import { commentTexts } from "../index/authors";
import type { IndexedMark, IndexedNote } from "../index/indexed-note";
import type { MarkIndex } from "../index/mark-index";
import { noteName } from "../paths";
import { entryOf } from "../syntax/thread";
import { fold } from "../text/fold";
import type { QueryEnvironment } from "./field-tests";
import type { QueryField } from "./parse";

export interface ValueInUse {
  /** What a query takes. */
  value: string;
  label: string;
  /** What typing is compared with. */
  folded: string;
  /** How many marks have it. */
  count: number;
}

type Counts = Map<string, number>;

function add(counts: Counts, value: string | null, count: number): void {
  if (value) counts.set(value, (counts.get(value) ?? 0) + count);
}

function ofMarks(index: MarkIndex, valuesOf: (mark: IndexedMark) => Iterable<string | null>): Counts {
  const counts: Counts = new Map();
  for (const { marks } of index.notes()) {
    for (const mark of marks) for (const value of valuesOf(mark)) add(counts, value, 1);
  }
  return counts;
}

function ofNotes(index: MarkIndex, valuesOf: (note: IndexedNote) => Iterable<string>): Counts {
  const counts: Counts = new Map();
  for (const note of index.notes()) for (const value of valuesOf(note)) add(counts, value, note.marks.length);
  return counts;
}

function authorsOf(mark: IndexedMark): Iterable<string | null> {
  const authors = commentTexts(mark).map((remark) => entryOf(remark).author);
  return authors.length > 1 ? new Set(authors) : authors;
}

/** `a/b/c.md` gives `a/` and `a/b/`. */
function foldersOf({ path }: IndexedNote): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
}

const COUNTERS: Partial<Record<QueryField, (index: MarkIndex) => Counts>> = {
  id: (index) => ofMarks(index, ({ id }) => [id]),
  color: (index) => ofMarks(index, ({ color }) => [color]),
  author: (index) => ofMarks(index, authorsOf),
  heading: (index) => ofMarks(index, ({ heading }) => [heading]),
  file: (index) => ofNotes(index, ({ path }) => [noteName(path)]),
  path: (index) => ofNotes(index, foldersOf),
};

/** Values that a query cannot tell apart become one, spelt as the first is. The most used come first. */
function merged(values: readonly Omit<ValueInUse, "folded">[]): ValueInUse[] {
  const byFolded = new Map<string, ValueInUse>();
  for (const { value, label, count } of values) {
    const folded = fold(label === value ? value : `${label} ${value}`);
    const known = byFolded.get(folded);
    if (known) known.count += count;
    else byFolded.set(folded, { value, label, folded, count });
  }
  return [...byFolded.values()].sort((a, b) => b.count - a.count || (a.folded < b.folded ? -1 : 1));
}

function asValues(counts: Counts): ValueInUse[] {
  return merged([...counts].map(([value, count]) => ({ value, label: value, count })));
}

/** Counting looks at every mark, so it is done once for a field and not for each key that is typed. */
const lastCounted = new WeakMap<MarkIndex, { field: QueryField; version: number; values: ValueInUse[] }>();

function counted(field: QueryField, index: MarkIndex): ValueInUse[] {
  const last = lastCounted.get(index);
  if (last?.field === field && last.version === index.version) return last.values;
  const values = asValues(COUNTERS[field]?.(index) ?? new Map<string, number>());
  lastCounted.set(index, { field, version: index.version, values });
  return values;
}

export function valuesInUse(field: QueryField, index: MarkIndex, environment: QueryEnvironment): ValueInUse[] {
  // Tags and labels change while the index does not.
  if (field === "tag")
    return asValues(
      ofNotes(index, ({ path }) => new Set(environment.tagsOf(path).map((tag) => tag.replace(/^#/, "")))),
    );
  if (field !== "color") return counted(field, index);
  const colors = counted(field, index).map(({ value, count }) => {
    const { key, label, ownLabel } = meaningOf(value);
    return { value: ownLabel ?? key, label, count };
  });
  return merged([...colors, { value: "none", label: "none", count: 0 }]);
}
