import type { IndexedMark } from "../index/indexed-note";
import { lastAtMost } from "../text/sorted";
import type { Group } from "./group-tree";
import type { ListModel } from "./list-model";

/** Which groups are collapsed: all or none, apart from the exceptions. */
export class Folds {
  #exceptions: Set<string>;

  constructor(
    private allCollapsed = false,
    exceptions: readonly string[] = [],
  ) {
    this.#exceptions = new Set(exceptions);
  }

  isCollapsed(group: Group): boolean {
    if (group.depth === 0) return false;
    const isException = this.#exceptions.size > 0 && this.#exceptions.has(group.name.key);
    return isException ? !this.allCollapsed : this.allCollapsed;
  }

  set(group: Group, collapsed: boolean): void {
    if (collapsed === this.allCollapsed) this.#exceptions.delete(group.name.key);
    else this.#exceptions.add(group.name.key);
  }

  setAll(collapsed: boolean): void {
    this.allCollapsed = collapsed;
    this.#exceptions = new Set();
  }

  toJSON(): { allCollapsed: boolean; exceptions: string[] } {
    return { allCollapsed: this.allCollapsed, exceptions: [...this.#exceptions] };
  }
}

/** A group's header, or one of its marks. */
export interface Row {
  group: Group;
  mark: IndexedMark | null;
}

/** Numbers the rows that show, without making one object for each. Valid until the model or the folds change. */
export class RowLayout {
  readonly count: number;
  readonly #groups: Group[] = [];
  /** The row of each group's header. The root has none, and so starts at -1. */
  readonly #starts: number[] = [];

  constructor(
    private readonly model: ListModel,
    private readonly folds: Folds,
  ) {
    let next = -1;
    const visit = (group: Group): void => {
      this.#groups.push(group);
      this.#starts.push(next);
      next++;
      if (folds.isCollapsed(group)) return;
      next += group.size;
      for (const child of group.kept) if (child.count > 0) visit(child);
    };
    visit(model.root);
    this.count = next;
  }

  row(index: number): Row {
    const at = lastAtMost(this.#starts, index);
    const group = this.#groups[at]!;
    return { group, mark: group.markAt(index - this.#starts[at]! - 1) };
  }

  /** A group's row, or that of the collapsed group that hides it. */
  indexOfGroup(group: Group): number {
    const at = this.#groups.indexOf(group);
    return at === -1 && group.parent ? this.indexOfGroup(group.parent) : (this.#starts[at] ?? -1);
  }

  /** A mark's row, or that of the collapsed group that hides it; -1 if it is not listed. */
  indexOfMark(mark: IndexedMark): number {
    const place = this.model.placeOf(mark);
    if (!place) return -1;
    let hidden = false;
    for (let group: Group | null = place.group; group; group = group.parent) hidden ||= this.folds.isCollapsed(group);
    return this.indexOfGroup(place.group) + (hidden ? 0 : place.index + 1);
  }
}
