import { Component, Keymap, Menu, Scope } from "obsidian";
import type { Group } from "../../core/groups/group-tree";
import type { Folds, Row } from "../../core/groups/layout";
import { t } from "../../i18n";
import { actionsFor, addMarkActions } from "../actions/mark-actions";
import { renameIdentifier } from "../actions/rename-identifier";
import { listedTarget } from "../actions/target";
import { addMenuItem } from "../menu";
import type { ListServices } from "./services";
import type { VirtualList } from "./virtual-list";

const LONG_PRESS_MS = 500;
/** How many pixels a finger may move and still be pressing. */
const LONG_PRESS_SLOP = 10;
const MIDDLE_BUTTON = 1;
/** A menu that the keyboard opens stands this share of the way along its row. */
const MENU_INSET = 0.25;

/** What the mouse, touch and keys operate. */
interface OperatedList {
  readonly el: HTMLElement;
  readonly virtual: VirtualList;
  readonly folds: Folds;
  readonly rowCount: number;
  readonly active: number;
  row(index: number): Row;
  indexOfGroup(group: Group): number;
  activate(index: number, reveal?: boolean): void;
  fold(group: Group | null, collapsed: boolean): void;
}

interface ScreenPoint {
  x: number;
  y: number;
}

/** A key as `MarkAction.keys` names it. */
function keyName({ key, ctrlKey, metaKey }: KeyboardEvent): string {
  const name = key.length === 1 ? key.toLowerCase() : key;
  return ctrlKey || metaKey ? `Mod+${name}` : name;
}

/** A list's mouse, touch and keyboard handling. */
export class ListInput extends Component {
  #press: (ScreenPoint & { timer: number; opened: boolean }) | null = null;

  constructor(
    private readonly list: OperatedList,
    private readonly services: ListServices,
  ) {
    super();
  }

  override onload(): void {
    const { el } = this.list;
    this.registerDomEvent(el, "click", (event) => this.#onClick(event));
    this.registerDomEvent(el, "auxclick", (event) => {
      if (event.button === MIDDLE_BUTTON) this.#onClick(event);
    });
    this.registerDomEvent(el, "contextmenu", (event) => this.#onContextMenu(event));
    this.#listenForKeys();
    this.registerDomEvent(el, "touchstart", (event) => this.#onTouchStart(event), { passive: true });
    this.registerDomEvent(el, "touchmove", (event) => this.#onTouchMove(event), { passive: true });
    this.registerDomEvent(el, "touchcancel", () => this.#endPress());
    this.registerDomEvent(el, "touchend", (event) => {
      // Otherwise lifting the finger would click, and close the menu.
      if (this.#press?.opened && event.cancelable) event.preventDefault();
      this.#endPress();
    });
  }

  override onunload(): void {
    this.#endPress();
  }

  /** Obsidian's hotkeys, such as F2 and Mod+Enter, see a key before any element does, unless a scope comes first. */
  #listenForKeys(): void {
    const { el } = this.list;
    const { app } = this.services;
    const scope = new Scope(app.scope);
    // Returning false tells Obsidian that the key was used.
    scope.register(null, null, (event) => (el.contains(event.targetNode) && this.#onKey(event) ? false : undefined));
    this.registerDomEvent(el, "focus", () => app.keymap.pushScope(scope));
    this.registerDomEvent(el, "blur", () => app.keymap.popScope(scope));
    this.register(() => app.keymap.popScope(scope));
  }

  #onClick(event: MouseEvent): void {
    const index = this.list.virtual.indexOf(event.target);
    if (index === -1) return;
    event.preventDefault();
    const onMore = (event.target as HTMLElement).closest(".inkmark-row-more");
    if (onMore) this.#showMenu(index, { x: event.clientX, y: event.clientY });
    else this.#open(index, event);
  }

  #open(index: number, event: MouseEvent | KeyboardEvent, focus = true): void {
    const { list } = this;
    const { group, mark } = list.row(index);
    list.activate(index, false);
    if (mark) void this.services.jumper.jump(mark, Keymap.isModEvent(event), focus);
    else list.fold(group, !list.folds.isCollapsed(group));
  }

  #onContextMenu(event: MouseEvent): void {
    const index = this.list.virtual.indexOf(event.target);
    if (index === -1) return;
    event.preventDefault();
    event.stopPropagation();
    this.#showMenu(index, { x: event.clientX, y: event.clientY });
  }

  /** Android and Obsidian's apps turn a long press into a `contextmenu` event; whichever comes first opens the menu. */
  #onTouchStart({ touches, target }: TouchEvent): void {
    this.#endPress();
    const touch = touches[0];
    if (touches.length !== 1 || !touch) return;
    const point = { x: touch.clientX, y: touch.clientY };
    const open = (): void => {
      const index = this.list.virtual.indexOf(target);
      if (index !== -1) this.#showMenu(index, point);
    };
    this.#press = { ...point, opened: false, timer: window.setTimeout(open, LONG_PRESS_MS) };
  }

  #onTouchMove({ touches }: TouchEvent): void {
    const press = this.#press;
    const touch = touches[0];
    if (press && touch && Math.hypot(touch.clientX - press.x, touch.clientY - press.y) > LONG_PRESS_SLOP)
      this.#endPress();
  }

  #endPress(): void {
    window.clearTimeout(this.#press?.timer);
    this.#press = null;
  }

  #showMenu(index: number, point: ScreenPoint): void {
    const { list, services } = this;
    if (this.#press?.opened) return;
    if (this.#press) this.#press.opened = true;
    const { group, mark } = list.row(index);
    const { id } = group.name;
    list.activate(index, false);
    const menu = new Menu();
    const add = (title: string, icon: string, action: () => unknown): void =>
      addMenuItem(menu, "open", title, icon, action);
    const show = (shown: Menu): void => {
      shown.showAtPosition(point, list.el.doc);
    };
    if (mark) {
      add(t("Open in new tab"), "file-plus", () => services.jumper.jump(mark, "tab"));
      addMarkActions(menu, listedTarget(services, mark, show));
    } else {
      add(t("Expand all"), "chevrons-up-down", () => list.fold(null, false));
      add(t("Collapse all"), "chevrons-down-up", () => list.fold(null, true));
      if (id !== undefined) add(t("Rename identifier…"), "pencil", () => renameIdentifier(services, id));
    }
    show(menu);
  }

  /** Returns whether the key was used. */
  #onKey(event: KeyboardEvent): boolean {
    const { list } = this;
    const { active, rowCount } = list;
    const page = list.virtual.pageSize;
    const moves: Record<string, number | undefined> = {
      ArrowDown: active + 1,
      ArrowUp: active - 1,
      PageDown: active + page,
      PageUp: active - page,
      Home: 0,
      End: rowCount - 1,
    };
    const target = event.altKey || event.ctrlKey || event.metaKey ? undefined : moves[event.key];
    if (target !== undefined) list.activate(Math.max(0, target));
    return target !== undefined || (active !== -1 && this.#onRowKey(event, active));
  }

  #onRowKey(event: KeyboardEvent, index: number): boolean {
    const { list } = this;
    const { group, mark } = list.row(index);
    const box = (list.virtual.elementAt(index) ?? list.el).getBoundingClientRect();
    const point = { x: box.left + box.width * MENU_INSET, y: box.bottom };
    const isOpenGroup = !mark && !list.folds.isCollapsed(group);
    const key = keyName(event);
    if (event.altKey) return false;

    if (event.key === "Enter" || key === " ") this.#open(index, event, key !== " ");
    else if (key === "ContextMenu" || (key === "F10" && event.shiftKey)) this.#showMenu(index, point);
    else if (key === "ArrowRight" && isOpenGroup) list.activate(index + 1);
    else if (key === "ArrowRight" && !mark) list.fold(group, false);
    else if (key === "ArrowLeft" && isOpenGroup) list.fold(group, true);
    else if (key === "ArrowLeft") {
      const parent = mark ? group : group.parent;
      if (parent?.depth) list.activate(list.indexOfGroup(parent));
    } else {
      const target = mark && listedTarget(this.services, mark, (menu) => menu.showAtPosition(point, list.el.doc));
      const action = target && actionsFor(target).find(({ keys }) => keys.includes(key));
      if (!target || !action) return false;
      // The next row takes the place of a resolved one, so a held key would go through them all.
      if (!event.repeat) void action.run(target);
    }
    return true;
  }
}
