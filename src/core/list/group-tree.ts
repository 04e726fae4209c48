import type { IndexedMark } from "../index/indexed-note";
import type { GroupName } from "./grouping";
import { lowerBound } from "./order";

export interface Group {
  readonly name: GroupName;
  readonly parent: Group | null;
  /** 1 for a top-level group; 0 for the root. */
  readonly depth: number;
  /** Its own marks, which come before its child groups. */
  readonly marks: IndexedMark[];
  readonly children: readonly Group[];
  /** With those of its children. */
  readonly count: number;
}

/** A group as the tree keeps it. It outlives a search that it has no match for, so the next search need not make it again. */
export interface KeptGroup extends Group {
  readonly parent: KeptGroup | null;
  children: KeptGroup[];
  count: number;
  /** Its children, the empty ones too. */
  readonly kept: KeptGroup[];
  /** How many marks hold it or one below it. */
  holds: number;
  /** While the tree is being refilled, how many of `marks` are new. */
  filled: number;
}

const orderOf = (group: Group): string => group.name.order;

function newGroup(name: GroupName, parent: KeptGroup | null): KeptGroup {
  const depth = parent ? parent.depth + 1 : 0;
  return { name, parent, depth, marks: [], children: [], count: 0, kept: [], holds: 0, filled: 0 };
}

function insert(siblings: KeptGroup[], group: KeptGroup): void {
  const index = lowerBound(siblings, group.name.order, orderOf);
  if (index === siblings.length) siblings.push(group);
  else siblings.splice(index, 0, group);
}

function remove(siblings: KeptGroup[], group: KeptGroup): void {
  siblings.splice(siblings.indexOf(group, lowerBound(siblings, group.name.order, orderOf)), 1);
}

/** The groups of a list, in order. Only those with marks are among their parent's `children`. */
export class GroupTree {
  readonly root = newGroup({ key: "", label: "", order: "" }, null);
  readonly #byKey = new Map<string, KeptGroup>();

  get(key: string): Group | undefined {
    const group = this.#byKey.get(key);
    return group?.count ? group : undefined;
  }

  /** The innermost of the named groups, which stays until it is released. */
  hold(names: readonly GroupName[]): KeptGroup {
    let group = this.root;
    for (const name of names) {
      let child = this.#byKey.get(name.key);
      if (!child) {
        this.#byKey.set(name.key, (child = newGroup(name, group)));
        insert(group.kept, child);
      }
      child.holds++;
      group = child;
    }
    return group;
  }

  release(held: KeptGroup): void {
    for (let group = held; group.parent; group = group.parent) {
      if (--group.holds > 0) continue;
      remove(group.parent.kept, group);
      this.#byKey.delete(group.name.key);
    }
  }

  /** Call it after adding marks to a group, or with a negative number after taking some out. */
  grow(changed: KeptGroup, by: number): void {
    for (let group: KeptGroup | null = changed; group; group = group.parent) {
      if (group.count === 0 && group.parent) insert(group.parent.children, group);
      group.count += by;
      if (group.count === 0 && group.parent) remove(group.parent.children, group);
    }
  }

  /** Ends a refill: each group now lists the marks that were given to `refill` since the last one. */
  settle(group = this.root): void {
    if (group.marks.length > group.filled) group.marks.length = group.filled;
    group.count = group.filled;
    group.filled = 0;
    if (group.kept.length === 0) return;
    for (const child of group.kept) {
      this.settle(child);
      group.count += child.count;
    }
    group.children = group.kept.filter((child) => child.count > 0);
  }
}

export function refill(group: KeptGroup, mark: IndexedMark): void {
  group.marks[group.filled++] = mark;
}

/** A group's marks and then its children's, as listed. */
export function marksIn(group: Group): IndexedMark[] {
  return group.marks.concat(group.children.flatMap(marksIn));
}
