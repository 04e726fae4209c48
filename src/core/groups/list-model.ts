import type { IndexedMark, IndexedNote } from "../index/indexed-note";
import type { IndexChange } from "../index/mark-index";
import { GroupTree, type Group } from "./group-tree";
import { grouperFor, type Grouper, type Grouping } from "./grouping";
import { lowerBound, noteKey, type Sort } from "./order";

export interface ListFilter {
  grouping: Grouping;
  matches: (mark: IndexedMark) => boolean;
}

interface ListedNote {
  note: IndexedNote;
  /** Notes sort by this. */
  key: string;
  /** Each mark's group, from the first time that the mark matched. */
  groups: (Group | undefined)[] | null;
}

const refill = (group: Group, mark: IndexedMark): void => group.refill(mark);
const keyOf = (entry: ListedNote): string => entry.key;

/** The marks that a list shows, grouped and sorted. A changed note moves only its own marks. */
export class ListModel {
  /** The notes in scope, sorted, so that a new query needs no sorting. */
  readonly #entries: ListedNote[];
  readonly #byNote = new Map<IndexedNote, ListedNote>();
  #tree!: GroupTree;
  #grouper!: Grouper;
  #current!: ListFilter;

  constructor(
    notes: Iterable<IndexedNote>,
    private readonly inScope: (path: string) => boolean,
    private readonly sort: Sort,
    filter: ListFilter,
  ) {
    this.#entries = [...notes].filter((note) => inScope(note.path)).map((note) => this.#enter(note));
    this.#entries.sort((a, b) => (a.key < b.key ? -1 : 1));
    this.filter(filter);
  }

  get root(): Group {
    return this.#tree.root;
  }

  filter(filter: ListFilter): void {
    if (filter.grouping !== this.#current?.grouping) {
      this.#tree = new GroupTree();
      this.#grouper = grouperFor(filter.grouping);
      for (const entry of this.#entries) entry.groups = null;
    }
    this.#current = filter;
    for (const entry of this.#entries) this.#eachMatch(entry, refill);
    this.root.settle();
  }

  /** Returns whether the list may look different. */
  apply({ path, before, after }: IndexChange): boolean {
    if (!this.inScope(path)) return false;
    const countBefore = this.root.count;
    const old = before && this.#byNote.get(before);
    if (old) this.#remove(old);
    const countWithout = this.root.count;
    if (after && !this.#byNote.has(after)) this.#add(this.#enter(after));
    return countWithout !== countBefore || this.root.count !== countWithout;
  }

  group(key: string): Group | undefined {
    return this.#tree.get(key);
  }

  /** Where a mark is listed, if it is. */
  placeOf(mark: IndexedMark): { group: Group; index: number } | null {
    const entry = this.#byNote.get(mark.note);
    const group = entry?.groups?.[mark.note.marks.indexOf(mark)];
    const index = group ? group.marks.indexOf(mark, this.#firstOfNote(group, entry)) : -1;
    return group && index !== -1 ? { group, index } : null;
  }

  #enter(note: IndexedNote): ListedNote {
    const entry = { note, key: noteKey(note, this.sort), groups: null };
    this.#byNote.set(note, entry);
    return entry;
  }

  #firstOfNote(group: Group, { key }: ListedNote): number {
    return lowerBound(group.marks, key, (mark) => this.#byNote.get(mark.note)!.key);
  }

  #eachMatch(entry: ListedNote, use: (group: Group, mark: IndexedMark) => void): void {
    const { marks } = entry.note;
    for (let index = 0; index < marks.length; index++) {
      const mark = marks[index]!;
      if (!this.#current.matches(mark)) continue;
      entry.groups ??= marks.map(() => undefined);
      entry.groups[index] ??= this.#tree.hold(this.#grouper(mark, entry.key));
      use(entry.groups[index]!, mark);
    }
  }

  #add(entry: ListedNote): void {
    this.#entries.splice(lowerBound(this.#entries, entry.key, keyOf), 0, entry);
    const batches = new Map<Group, IndexedMark[]>();
    this.#eachMatch(entry, (group, mark) => {
      const batch = batches.get(group);
      if (batch) batch.push(mark);
      else batches.set(group, [mark]);
    });
    for (const [group, marks] of batches) group.splice(this.#firstOfNote(group, entry), 0, marks);
  }

  #remove(entry: ListedNote): void {
    const held = entry.groups?.filter((group) => group !== undefined) ?? [];
    for (const group of new Set(held)) {
      const first = this.#firstOfNote(group, entry);
      const { marks } = group;
      let count = 0;
      while (marks[first + count]?.note === entry.note) count++;
      group.splice(first, count);
    }
    for (const group of held) this.#tree.release(group);
    this.#entries.splice(lowerBound(this.#entries, entry.key, keyOf), 1);
    this.#byNote.delete(entry.note);
  }
}
