// The values that each operator has in a vault, for suggesting them.
import { meaningOf } from "../colors/palette";
import type { IndexedMark, IndexedNote } from "../index/indexed-note";
import type { MarkIndex } from "../index/mark-index";
import { noteName } from "../paths";
import { sortInSteps } from "../sort-in-steps";
import type { Steps } from "../steps";
import { idOf, colorOf } from "../syntax/facts";
import { allComments } from "../syntax/thread";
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

type UsesByValue = Map<string, number>;

const ITEMS_PER_STEP = 1000;
/** Counts are taken from this, so that all have as many digits and the highest sorts first as text. */
const COUNT_CEILING = 9e9;

function add(counts: UsesByValue, value: string | null, count: number): void {
  if (value) counts.set(value, (counts.get(value) ?? 0) + count);
}

/** Counts what `addNote` adds for each note. */
function* ofVault(index: MarkIndex, addNote: (counts: UsesByValue, note: IndexedNote) => void): Steps<UsesByValue> {
  const counts: UsesByValue = new Map();
  let inStep = 0;
  for (const note of [...index.notes()]) {
    addNote(counts, note);
    inStep += note.marks.length;
    if (inStep < ITEMS_PER_STEP) continue;
    inStep = 0;
    yield;
  }
  return counts;
}

function ofMarks(index: MarkIndex, valuesOf: (mark: IndexedMark) => Iterable<string | null>): Steps<UsesByValue> {
  return ofVault(index, (counts, { marks }) => {
    for (const mark of marks) for (const value of valuesOf(mark)) add(counts, value, 1);
  });
}

function ofNotes(index: MarkIndex, valuesOf: (note: IndexedNote) => Iterable<string>): Steps<UsesByValue> {
  return ofVault(index, (counts, note) => {
    for (const value of valuesOf(note)) add(counts, value, note.marks.length);
  });
}

function authorsOf(mark: IndexedMark): Iterable<string | null> {
  const authors = allComments(mark).map(({ author }) => author);
  return authors.length > 1 ? new Set(authors) : authors;
}

/** `a/b/c.md` gives `a/` and `a/b/`. */
function foldersOf({ path }: IndexedNote): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
}

const COUNTERS: Partial<Record<QueryField, (index: MarkIndex) => Steps<UsesByValue>>> = {
  id: (index) => ofMarks(index, (mark) => [idOf(mark)]),
  overlaps: (index) => ofMarks(index, ({ overlaps }) => overlaps ?? []),
  color: (index) => ofMarks(index, (mark) => [colorOf(mark)]),
  author: (index) => ofMarks(index, authorsOf),
  heading: (index) => ofMarks(index, ({ heading }) => [heading]),
  file: (index) => ofNotes(index, ({ path }) => [noteName(path)]),
  path: (index) => ofNotes(index, foldersOf),
};

/** Values that a query cannot tell apart become one, spelt as the first is. */
function* merged(values: readonly Omit<ValueInUse, "folded">[]): Steps<ValueInUse[]> {
  const byFolded = new Map<string, ValueInUse>();
  for (const [index, { value, label, count }] of values.entries()) {
    const folded = fold(label === value ? value : `${label} ${value}`);
    const known = byFolded.get(folded);
    if (known) known.count += count;
    else byFolded.set(folded, { value, label, folded, count });
    if ((index + 1) % ITEMS_PER_STEP === 0) yield;
  }
  // The most used come first.
  return yield* sortInSteps([...byFolded.values()], ({ count, folded }) => `${COUNT_CEILING - count}${folded}`);
}

function* asValues(counting: Steps<UsesByValue>): Steps<ValueInUse[]> {
  const counts = yield* counting;
  return yield* merged([...counts].map(([value, count]) => ({ value, label: value, count })));
}

/** Counting looks at every mark, so it is done once for a field and not for each key that is typed. */
const lastCounted = new WeakMap<MarkIndex, { field: QueryField; version: number; values: ValueInUse[] }>();

function* counted(field: QueryField, index: MarkIndex): Steps<ValueInUse[]> {
  const { version } = index;
  const last = lastCounted.get(index);
  if (last?.field === field && last.version === version) return last.values;
  const counter = COUNTERS[field];
  const values = counter ? yield* asValues(counter(index)) : [];
  lastCounted.set(index, { field, version, values });
  return values;
}

export function* valuesInUse(field: QueryField, index: MarkIndex, environment: QueryEnvironment): Steps<ValueInUse[]> {
  // Tags and labels change while the index does not.
  if (field === "tag")
    return yield* asValues(
      ofNotes(index, ({ path }) => new Set(environment.tagsOf(path).map((tag) => tag.replace(/^#/, "")))),
    );
  const values = yield* counted(field, index);
  if (field !== "color") return values;
  const colors = values.map(({ value, count }) => {
    const { key, label, ownLabel } = meaningOf(value);
    return { value: ownLabel ?? key, label, count };
  });
  return yield* merged([...colors, { value: "none", label: "none", count: 0 }]);
}
