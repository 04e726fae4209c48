import type { IndexedMark, IndexedNote } from "../index/indexed-note";
import type { IndexChange } from "../index/mark-index";
import { grouperFor, type Grouper, type Grouping, type GroupName } from "./grouping";
import { lowerBound, noteKey, type Sort } from "./order";

export interface Group {
  readonly name: GroupName;
  readonly parent: Group | null;
  /** 1 for a top-level group; 0 for the root. */
  readonly depth: number;
  /** Its own marks, which come before its child groups. */
  readonly marks: IndexedMark[];
  readonly children: Group[];
  /** With those of its children. */
  count: number;
}

export interface ListFilter {
  grouping: Grouping;
  matches(mark: IndexedMark): boolean;
}

const orderOf = (group: Group): string => group.name.order;

function newRoot(): Group {
  return { name: { key: "", label: "", order: "" }, parent: null, depth: 0, marks: [], children: [], count: 0 };
}

/** The marks that a list shows, grouped and sorted. A changed note moves only its own marks. */
export class ListModel {
  root = newRoot();
  /** The notes in scope, sorted, so that a new query needs no sorting. */
  readonly #notes: IndexedNote[];
  readonly #keys = new Map<IndexedNote, string>();
  #groups = new Map<string, Group>();
  #grouper!: Grouper;
  #current!: ListFilter;

  constructor(
    notes: Iterable<IndexedNote>,
    private readonly inScope: (path: string) => boolean,
    private readonly sort: Sort,
    filter: ListFilter,
  ) {
    const keyed = [...notes].filter((note) => inScope(note.path)).map((note) => ({ note, key: noteKey(note, sort) }));
    keyed.sort((a, b) => (a.key < b.key ? -1 : 1));
    for (const { note, key } of keyed) this.#keys.set(note, key);
    this.#notes = keyed.map(({ note }) => note);
    this.filter(filter);
  }

  filter(filter: ListFilter): void {
    this.#current = filter;
    this.#grouper = grouperFor(filter.grouping);
    this.root = newRoot();
    this.#groups = new Map();
    // Most marks share their groups with many others, and the grouper hands out the same array for them.
    const known = new Map<readonly GroupName[], Group>();
    const byNote = filter.grouping === "note" || filter.grouping === "heading";
    for (const note of this.#notes) {
      if (byNote) known.clear();
      this.#appendMarks(note, byNote ? this.#keyOf(note) : "", known);
    }
    recount(this.root);
  }

  /** Returns whether the list may look different. */
  apply({ path, before, after }: IndexChange): boolean {
    if (!this.inScope(path)) return false;
    const count = this.root.count;
    if (before && this.#keys.has(before)) {
      this.#removeMarks(before);
      this.#notes.splice(lowerBound(this.#notes, this.#keyOf(before), this.#keyOf), 1);
      this.#keys.delete(before);
    }
    const without = this.root.count;
    if (after && !this.#keys.has(after)) {
      this.#keys.set(after, noteKey(after, this.sort));
      this.#notes.splice(lowerBound(this.#notes, this.#keyOf(after), this.#keyOf), 0, after);
      this.#addMarks(after);
    }
    return without !== count || this.root.count !== without;
  }

  group(key: string): Group | undefined {
    return this.#groups.get(key);
  }

  /** Where a mark is listed, if it is. */
  placeOf(mark: IndexedMark): { group: Group; index: number } | null {
    if (!this.#keys.has(mark.note)) return null;
    const group = this.#existingGroup(mark);
    const index = group?.marks.indexOf(mark, this.#firstOfNote(group, mark.note)) ?? -1;
    return group && index !== -1 ? { group, index } : null;
  }

  readonly #keyOf = (note: IndexedNote): string => this.#keys.get(note)!;

  #firstOfNote(group: Group, note: IndexedNote): number {
    return lowerBound(group.marks, this.#keyOf(note), (mark) => this.#keyOf(mark.note));
  }

  #existingGroup(mark: IndexedMark): Group | undefined {
    const name = this.#grouper(mark, this.#keyOf(mark.note)).at(-1);
    return name ? this.#groups.get(name.key) : this.root;
  }

  #groupFor(names: readonly GroupName[], length = names.length): Group {
    const name = names[length - 1];
    let group = name ? this.#groups.get(name.key) : this.root;
    if (!group) {
      const parent = this.#groupFor(names, length - 1);
      group = { name: name!, parent, depth: length, marks: [], children: [], count: 0 };
      const index = lowerBound(parent.children, name!.order, orderOf);
      if (index === parent.children.length) parent.children.push(group);
      else parent.children.splice(index, 0, group);
      this.#groups.set(name!.key, group);
    }
    return group;
  }

  /** For a note that sorts after all that are listed so far. */
  #appendMarks({ marks }: IndexedNote, key: string, known: Map<readonly GroupName[], Group>): void {
    const grouper = this.#grouper;
    const current = this.#current;
    for (let index = 0; index < marks.length; index++) {
      const mark = marks[index]!;
      if (!current.matches(mark)) continue;
      const names = grouper(mark, key);
      let group = known.get(names);
      if (!group) known.set(names, (group = this.#groupFor(names)));
      group.marks.push(mark);
    }
  }

  #addMarks(note: IndexedNote): void {
    const batches = new Map<Group, IndexedMark[]>();
    for (const mark of note.marks.filter((mark) => this.#current.matches(mark))) {
      const group = this.#groupFor(this.#grouper(mark, this.#keyOf(note)));
      if (!batches.get(group)?.push(mark)) batches.set(group, [mark]);
    }
    for (const [group, marks] of batches) {
      insertAll(group.marks, this.#firstOfNote(group, note), marks);
      for (let counted: Group | null = group; counted; counted = counted.parent) counted.count += marks.length;
    }
  }

  #removeMarks(note: IndexedNote): void {
    for (const group of new Set(note.marks.map((mark) => this.#existingGroup(mark)))) {
      if (!group) continue;
      const first = this.#firstOfNote(group, note);
      let count = 0;
      while (group.marks[first + count]?.note === note) count++;
      if (count === 0) continue;
      group.marks.splice(first, count);
      for (let counted: Group | null = group; counted; counted = counted.parent) {
        counted.count -= count;
        if (counted.count === 0 && counted.parent) this.#drop(counted, counted.parent.children);
      }
    }
  }

  #drop(group: Group, siblings: Group[]): void {
    siblings.splice(siblings.indexOf(group, lowerBound(siblings, group.name.order, orderOf)), 1);
    this.#groups.delete(group.name.key);
  }
}

function recount(group: Group): number {
  return (group.count = group.children.reduce((sum, child) => sum + recount(child), group.marks.length));
}

/** In parts, since a call takes only so many arguments. */
function insertAll<T>(items: T[], index: number, added: readonly T[]): void {
  const PART = 10_000;
  for (let done = 0; done < added.length; done += PART)
    items.splice(index + done, 0, ...added.slice(done, done + PART));
}

/** A group's marks and then its children's, as listed. */
export function marksIn(group: Group): IndexedMark[] {
  return group.marks.concat(group.children.flatMap(marksIn));
}
