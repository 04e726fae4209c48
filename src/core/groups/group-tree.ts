import type { IndexedMark } from "../index/indexed-note";
import { countLeading } from "../text/sorted";
import type { GroupName } from "./grouping";

/** A call cannot take an unlimited number of arguments, so a long array is spread in pieces. */
const MAX_ARGUMENTS = 10_000;

/**
 * A group is kept, with its arrays, even while the search matches none of its marks. That way a search allocates
 * nothing. New arrays for every group would cause a garbage collection that takes as long as the search itself.
 */
export class Group {
  /** 1 for a top-level group; 0 for the root. */
  readonly depth: number;
  /** Its children, the empty ones too. */
  readonly kept: Group[] = [];
  /** The number of its own marks. */
  size = 0;
  /** The number of its own marks and its children's. */
  count = 0;
  /** How many marks belong in it or below it, whether they match or not. At 0 the group is dropped. */
  holds = 0;
  /** While the tree is being refilled, how many marks it has been given. */
  #filled = 0;
  /** While the tree is being refilled, whether it or a group below it has been given a mark. */
  #isReached = false;
  /** Its marks. Past `size` it may still hold marks from an earlier search. */
  readonly #slots: IndexedMark[] = [];

  constructor(
    readonly name: GroupName,
    readonly parent: Group | null,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** Its own marks, which come before its child groups. */
  get marks(): readonly IndexedMark[] {
    this.#slots.length = this.size;
    return this.#slots;
  }

  markAt(index: number): IndexedMark | null {
    return index >= 0 && index < this.size ? this.#slots[index]! : null;
  }

  get children(): Group[] {
    return this.kept.filter((child) => child.count > 0);
  }

  append(mark: IndexedMark): void {
    this.#slots[this.size] = mark;
    this.size++;
    this.#grow(1);
  }

  /** Takes marks out and puts others in their place. */
  splice(index: number, removed: number, added: readonly IndexedMark[] = []): void {
    this.#slots.length = this.size;
    this.#slots.splice(index, removed);
    for (let done = 0; done < added.length; done += MAX_ARGUMENTS)
      this.#slots.splice(index + done, 0, ...added.slice(done, done + MAX_ARGUMENTS));
    this.size = this.#slots.length;
    this.#grow(added.length - removed);
  }

  /** Adds a match of a new search, which `settle` ends. */
  refill(mark: IndexedMark): void {
    if (!this.#isReached) this.#reach();
    this.#slots[this.#filled] = mark;
    this.#filled++;
  }

  /** Ends a refill: it and the groups below now list the marks that were given to `refill` since the last one. */
  settle(): number {
    if (!this.#isReached && this.count === 0) return 0;
    this.#isReached = false;
    this.size = this.#filled;
    let count = this.size;
    this.#filled = 0;
    for (const child of this.kept) count += child.settle();
    this.count = count;
    return count;
  }

  #reach(): void {
    this.#isReached = true;
    if (this.parent) this.parent.#reach();
  }

  #grow(by: number): void {
    this.count += by;
    if (this.parent) this.parent.#grow(by);
  }
}

const placeAmong = (siblings: Group[], { name }: Group): number =>
  countLeading(siblings, (sibling) => sibling.name.order < name.order);

/** The groups of a list, in order. */
export class GroupTree {
  readonly root = new Group({ key: "", label: "", order: "" }, null);
  readonly #byKey = new Map<string, Group>();

  get(key: string): Group | undefined {
    const group = this.#byKey.get(key);
    return group?.count ? group : undefined;
  }

  /** The innermost of the named groups, which stays until it is released. */
  hold(names: readonly GroupName[]): Group {
    let group = this.root;
    for (const name of names) {
      let child = this.#byKey.get(name.key);
      if (!child) {
        child = new Group(name, group);
        this.#byKey.set(name.key, child);
        const index = placeAmong(group.kept, child);
        if (index === group.kept.length) group.kept.push(child);
        else group.kept.splice(index, 0, child);
      }
      child.holds++;
      group = child;
    }
    return group;
  }

  release(held: Group): void {
    for (let group = held; group.parent; group = group.parent) {
      group.holds--;
      if (group.holds > 0) continue;
      const siblings = group.parent.kept;
      siblings.splice(siblings.indexOf(group, placeAmong(siblings, group)), 1);
      this.#byKey.delete(group.name.key);
    }
  }
}

/** A group's marks and then its children's, as listed. */
export function marksIn(group: Group): IndexedMark[] {
  return group.marks.concat(group.children.flatMap(marksIn));
}
