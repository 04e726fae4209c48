import type { Group } from "../../core/groups/group-tree";
import type { Folds, Row } from "../../core/groups/layout";
import type { VirtualList } from "./virtual-list";

/** What the mouse, touch and keys operate. */
export interface OperatedList {
  readonly el: HTMLElement;
  readonly virtual: VirtualList;
  readonly folds: Folds;
  readonly root: Group;
  readonly rowCount: number;
  readonly active: number;
  row(index: number): Row;
  indexOfGroup(group: Group): number;
  activate(index: number, reveal?: boolean): void;
  fold(group: Group | null, collapsed: boolean): void;
}
