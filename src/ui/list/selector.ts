import { Menu } from "obsidian";
import { marksIn, type Group } from "../../core/groups/group-tree";
import type { IndexedMark } from "../../core/index/indexed-note";
import { t } from "../../i18n";
import { selectionActions, type SelectionAction } from "../actions/selection-actions";
import { addMenuItem, addMenuLabel } from "../menu";
import type { OperatedList } from "./operated-list";
import { MarkSelection } from "./selection";
import type { ListServices } from "./services";

type ShowMenu = (menu: Menu) => void;

/** Selects a list's rows, and acts on those that are selected. */
export class Selector {
  readonly selection = new MarkSelection();
  /** The range that Shift last selected. It is stretched or shrunk for as long as its far end is the active row. */
  #range: { anchor: number; head: number; marks: IndexedMark[] } | null = null;

  constructor(
    private readonly list: OperatedList,
    private readonly services: ListServices,
  ) {}

  get actions(): SelectionAction[] {
    return selectionActions((test) => this.selection.some(test));
  }

  /** A group's row stands for all its marks. */
  toggleRow(index: number): void {
    const { group, mark } = this.list.row(index);
    this.#range = null;
    this.selection.toggle(mark ? [mark] : marksIn(group));
    this.list.activate(index, false);
  }

  selectAll(group: Group = this.list.root): void {
    this.#range = null;
    this.selection.select(marksIn(group));
  }

  toggleAll(): void {
    this.#range = null;
    this.selection.toggle(marksIn(this.list.root));
  }

  /** Selects from the active row to another, with the marks of the collapsed groups between them. */
  extendTo(index: number): void {
    const { list } = this;
    const head = Math.min(index, list.rowCount - 1);
    if (head < 0) return;
    const last = this.selection.isOn && this.#range?.head === list.active ? this.#range : null;
    const anchor = Math.min(last?.anchor ?? (list.active === -1 ? head : list.active), list.rowCount - 1);
    const rows = Array.from({ length: Math.abs(head - anchor) + 1 }, (_, at) => list.row(Math.min(anchor, head) + at));
    const marks = rows.flatMap(({ group, mark }) => mark ?? (list.folds.isCollapsed(group) ? marksIn(group) : []));
    this.#range = { anchor, head, marks };
    this.selection.select(marks, last?.marks);
    list.activate(head);
  }

  run(action: SelectionAction, showMenu: ShowMenu): void {
    const { selection, services } = this;
    const marks = marksIn(this.list.root).filter((mark) => selection.has(mark) && action.appliesTo(mark));
    if (marks.length > 0) void action.run({ services, marks, showMenu, onEdit: () => selection.end() });
  }

  menu(showMenu: ShowMenu): Menu {
    const { selection } = this;
    const menu = new Menu();
    const title = t("{count} selected", { count: selection.size });
    addMenuLabel(menu, "action", title);
    for (const action of this.actions.filter(({ appliesTo }) => selection.some(appliesTo)))
      addMenuItem(menu, "action", action.title, action.icon, () => this.run(action, showMenu));
    addMenuItem(menu, "view", t("Stop selecting"), "x", () => selection.end());
    return menu;
  }
}
