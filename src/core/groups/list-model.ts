import { colorChoices } from "../colors/palette";
import { type IndexedMark, type IndexedNote, MARKS_PER_STEP } from "../index/indexed-note";
import type { IndexChange } from "../index/mark-index";
import type { Query } from "../query/query";
import { sortInSteps } from "../sort-in-steps";
import type { Steps } from "../steps";
import { isAlwaysListed } from "../syntax/facts";
import { isOnWholeNote } from "../syntax/identifier";
import { isSettled } from "../syntax/thread";
import { countLeading } from "../text/sorted";
import { type Group, GroupTree } from "./group-tree";
import { type Grouper, grouperFor, type Grouping } from "./grouping";
import { noteKey, type Sort } from "./order";
import { TextOrder } from "./text-order";

export interface ListFilter {
  grouping: Grouping;
  matches: (mark: IndexedMark) => boolean;
  /** False only if no mark of the note matches. */
  mayMatchIn?: (note: IndexedNote) => boolean;
  /** Done threads that match are counted in `hiddenDone`, and not listed. */
  hidesDone?: boolean;
  /** An annotation is listed even then, since its passage has the identifier whatever became of its thread. */
  keepsAnnotations?: boolean;
  /** Stand-alone comments count towards `total`. */
  withComments?: boolean;
}

/** The filter for a query. `is:done` and grouping by state ask for done threads, whatever `showsDone` says. */
export function listFilter(query: Query, grouping: Grouping, showsDone: boolean): ListFilter {
  const hidesDone = !showsDone && !query.asksForDone && grouping !== "state";
  const { matches, mayMatchIn, withComments } = query;
  return { grouping, matches, mayMatchIn, hidesDone, withComments };
}

export function isHiddenAsDone(mark: IndexedMark, filter: Pick<ListFilter, "hidesDone" | "keepsAnnotations">): boolean {
  if (!filter.hidesDone || !isSettled(mark)) return false;
  return !filter.keepsAnnotations || mark.kind !== "annotation" || isOnWholeNote(mark);
}

interface ListedNote {
  note: IndexedNote;
  /** Notes sort by this. */
  key: string;
  /** Each mark's group, from the first time that the mark matched. */
  groups: (Group | undefined)[] | null;
  /** Few notes have a done thread, so a search need not look at the comments of the others. */
  hasDone: boolean;
  hiddenDone: number;
  standAlone: number;
}

const NO_MARKS: readonly IndexedMark[] = [];

const refill = (group: Group, mark: IndexedMark): void => group.refill(mark);
const append = (group: Group, mark: IndexedMark): void => group.append(mark);
/** The marks that a list shows, grouped and sorted. A changed note moves only its own marks. */
export class ListModel {
  /** The notes in scope, sorted, so that a new query needs no sorting. */
  readonly #entries: ListedNote[];
  readonly #byNote = new Map<IndexedNote, ListedNote>();
  /** In any other order, a note's marks stay together in each group. */
  readonly #textOrder: TextOrder | null;
  #awaitsTextOrder = false;
  #tree!: GroupTree;
  #grouper!: Grouper;
  #current!: ListFilter;
  #colors = colorChoices();
  readonly #counts = { all: 0, standAlone: 0, hiddenDone: 0 };

  constructor(
    notes: Iterable<IndexedNote>,
    private readonly inScope: (path: string) => boolean,
    private readonly sort: Sort,
    filter: ListFilter,
  ) {
    this.#textOrder = sort === "text" ? new TextOrder() : null;
    const listed = [...notes].filter((note) => inScope(note.path));
    this.#entries = listed.map((note) => this.#enter(note, noteKey(note, sort)));
    this.#entries.sort((a, b) => (a.key < b.key ? -1 : 1));
    this.filter(filter);
  }

  /**
   * Makes another model a step at a time, and leaves this one as it is. The new one holds the notes as they were at the
   * first step, so the caller applies what has changed since.
   */
  *rearranged(
    notes: Iterable<IndexedNote>,
    inScope: (path: string) => boolean,
    sort: Sort,
    filter: ListFilter,
  ): Steps<ListModel> {
    const listed = [...notes].filter((note) => inScope(note.path));
    const keyFor = (note: IndexedNote): string =>
      (sort === this.sort ? this.#byNote.get(note)?.key : undefined) ?? noteKey(note, sort);
    const model = new ListModel([], inScope, sort, filter);
    let marksInStep = 0;
    for (const note of yield* sortInSteps(listed, keyFor)) {
      model.#add(model.#enter(note, keyFor(note)));
      marksInStep += note.marks.length;
      if (marksInStep < MARKS_PER_STEP) continue;
      marksInStep = 0;
      yield;
    }
    if (model.#textOrder) {
      yield* model.#textOrder.sortAdded();
      model.#settle();
    }
    return model;
  }

  get root(): Group {
    this.#catchUp();
    return this.#tree.root;
  }

  /** How many marks the scope holds, whatever the search. Done threads count, shown or not. */
  get total(): number {
    return this.#counts.all - (this.#current.withComments ? 0 : this.#counts.standAlone);
  }

  /** How many more marks would be listed if done threads were shown. */
  get hiddenDone(): number {
    this.#catchUp();
    return this.#counts.hiddenDone;
  }

  filter(filter: ListFilter): void {
    if (filter.grouping !== this.#current?.grouping || this.#colors !== colorChoices()) {
      this.#colors = colorChoices();
      this.#tree = new GroupTree();
      this.#grouper = grouperFor(filter.grouping);
      for (const entry of this.#entries) entry.groups = null;
    }
    this.#current = filter;
    for (const entry of this.#entries) this.#eachMatch(entry, this.#textOrder?.relist(entry.note) ?? refill);
    this.#settle();
  }

  /** Returns whether the list may look different. */
  apply({ path, before, after }: IndexChange): boolean {
    if (!this.inScope(path)) return false;
    const { root } = this.#tree;
    const countBefore = root.count;
    const old = before && this.#byNote.get(before);
    if (old) this.#remove(old);
    const countWithout = root.count;
    if (after && !this.#byNote.has(after)) this.#add(this.#enter(after, noteKey(after, this.sort)));
    this.#awaitsTextOrder = this.#textOrder !== null;
    return this.#awaitsTextOrder || countWithout !== countBefore || root.count !== countWithout;
  }

  group(key: string): Group | undefined {
    this.#catchUp();
    return this.#tree.get(key);
  }

  /** Where a mark is listed, if it is. */
  placeOf(mark: IndexedMark): { group: Group; index: number } | null {
    this.#catchUp();
    const entry = this.#byNote.get(mark.note);
    const group = entry?.groups?.[mark.note.marks.indexOf(mark)];
    const index = group ? group.marks.indexOf(mark, this.#textOrder ? 0 : this.#firstOfNote(group, entry)) : -1;
    return group && index !== -1 ? { group, index } : null;
  }

  /** A new label for a colour may rename a group, move marks to another, or change what a query finds. */
  #catchUp(): void {
    if (this.#colors !== colorChoices()) this.filter(this.#current);
    else if (this.#awaitsTextOrder) this.#settle();
  }

  #settle(): void {
    this.#textOrder?.refill();
    this.#awaitsTextOrder = false;
    this.#tree.root.settle();
  }

  #enter(note: IndexedNote, key: string): ListedNote {
    const entry: ListedNote = { note, key, groups: null, hasDone: false, hiddenDone: 0, standAlone: 0 };
    for (const mark of note.marks) {
      if (mark.state === "done") entry.hasDone ||= isSettled(mark);
      if (mark.kind === "comment" && !isAlwaysListed(mark)) entry.standAlone++;
    }
    this.#counts.all += note.marks.length;
    this.#counts.standAlone += entry.standAlone;
    this.#byNote.set(note, entry);
    this.#textOrder?.add(note, key);
    return entry;
  }

  #firstOfNote(group: Group, { key }: ListedNote): number {
    return countLeading(group.marks, (mark) => this.#byNote.get(mark.note)!.key < key);
  }

  #eachMatch(entry: ListedNote, use: (group: Group, mark: IndexedMark, index: number) => void): void {
    const { matches, mayMatchIn, hidesDone } = this.#current;
    const marks = mayMatchIn?.(entry.note) === false ? NO_MARKS : entry.note.marks;
    const hidesSome = entry.hasDone && hidesDone;
    let hidden = 0;
    for (let index = 0; index < marks.length; index++) {
      const mark = marks[index]!;
      if (!matches(mark)) continue;
      if (hidesSome && isHiddenAsDone(mark, this.#current)) {
        hidden++;
        continue;
      }
      entry.groups ??= marks.map(() => undefined);
      entry.groups[index] ??= this.#tree.hold(this.#grouper(mark, entry.key));
      use(entry.groups[index]!, mark, index);
    }
    this.#counts.hiddenDone += hidden - entry.hiddenDone;
    entry.hiddenDone = hidden;
  }

  #add(entry: ListedNote): void {
    const place = countLeading(this.#entries, ({ key }) => key < entry.key);
    const isLast = place === this.#entries.length;
    if (isLast) this.#entries.push(entry);
    else this.#entries.splice(place, 0, entry);
    if (this.#textOrder || isLast) {
      this.#eachMatch(entry, this.#textOrder?.relist(entry.note) ?? append);
      return;
    }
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
    if (this.#textOrder) this.#textOrder.remove(entry.note);
    else for (const group of new Set(held)) this.#takeOut(entry, group);
    for (const group of held) this.#tree.release(group);
    this.#entries.splice(
      countLeading(this.#entries, ({ key }) => key < entry.key),
      1,
    );
    this.#byNote.delete(entry.note);
    this.#counts.all -= entry.note.marks.length;
    this.#counts.standAlone -= entry.standAlone;
    this.#counts.hiddenDone -= entry.hiddenDone;
  }

  #takeOut(entry: ListedNote, group: Group): void {
    const first = this.#firstOfNote(group, entry);
    const { marks } = group;
    let count = 0;
    while (marks[first + count]?.note === entry.note) count++;
    group.splice(first, count);
  }
}
