import { Component, Keymap, Menu, Scope } from "obsidian";
import { t } from "../../i18n";
import { closest } from "../../render/closest";
import { isLinkEvent } from "../../render/inline";
import { VERDICTS } from "../decisions";
import { actionsFor, addMarkActions, MARK_ACTIONS } from "../actions/mark-actions";
import { renameIdentifier } from "../actions/rename-identifier";
import { listedTarget } from "../actions/target";
import { isRepeatedClick } from "../double-click";
import { addMenuItem } from "../menu";
import type { OperatedList } from "./operated-list";
import type { Replies } from "./replies";
import { takesReply } from "./rows";
import type { Selector } from "./selector";
import type { ListServices } from "./services";

const LONG_PRESS_MS = 500;
/** How many pixels a finger may move and still be pressing. */
const LONG_PRESS_SLOP = 10;
const MIDDLE_BUTTON = 1;
/** A menu that the keyboard opens stands this share of the way along its row. */
const MENU_INSET = 0.25;

interface ScreenPoint {
  x: number;
  y: number;
}

/** A key as `MarkAction.keys` names it. */
function keyName({ key, ctrlKey, metaKey }: KeyboardEvent): string {
  const name = key.length === 1 ? key.toLowerCase() : key;
  return ctrlKey || metaKey ? `Mod+${name}` : name;
}

const isWithin = ({ target }: Event, selector: string): boolean => closest(target, selector) !== null;

/** A reply's field stands in a row, but keeps its own clicks, menu and long press. */
const isInReply = (event: Event): boolean => isWithin(event, ".inkmark-reply");

/** A list's mouse, touch and keyboard handling. */
export class ListInput extends Component {
  #press: (ScreenPoint & { timer: number; opened: boolean }) | null = null;

  constructor(
    private readonly list: OperatedList,
    private readonly services: ListServices,
    private readonly selector: Selector | null,
    private readonly replies: Replies | null,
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
    const { list, selector } = this;
    const index = isInReply(event) || isLinkEvent(event) ? -1 : list.virtual.indexOf(event.target);
    if (index === -1) return;
    event.preventDefault();
    const { mark } = list.row(index);
    const isModified = Boolean(Keymap.isModEvent(event));
    const verdict = VERDICTS.find(({ name }) => isWithin(event, `.inkmark-row-${name}`));
    if (mark && (verdict || isWithin(event, ".inkmark-row-done"))) {
      const action = MARK_ACTIONS[verdict ? (`${verdict.name}-change` as const) : "toggle-done"];
      if (!isRepeatedClick(event)) void action.run(listedTarget(this.services, mark, () => {}));
    } else if (isWithin(event, ".inkmark-row-more")) this.#showMenu(index, { x: event.clientX, y: event.clientY });
    else if (mark && isWithin(event, ".inkmark-row-reply")) this.#reply(index);
    else if (selector && event.shiftKey && !isModified) selector.extendTo(index);
    else if (selector && ((event.altKey && !isModified) || (mark && selector.selection.isOn)))
      selector.toggleRow(index);
    else this.#open(index, event);
  }

  #reply(index: number): void {
    const { mark } = this.list.row(index);
    this.list.activate(index);
    if (mark) this.replies?.open(mark);
  }

  #open(index: number, event: MouseEvent | KeyboardEvent, focus = true): void {
    const { list } = this;
    const { group, mark } = list.row(index);
    list.activate(index, false);
    if (mark) void this.services.jumper.jump(mark, Keymap.isModEvent(event), focus);
    else list.fold(group, !list.folds.isCollapsed(group));
  }

  #onContextMenu(event: MouseEvent): void {
    const index = isInReply(event) ? -1 : this.list.virtual.indexOf(event.target);
    if (index === -1) return;
    event.preventDefault();
    event.stopPropagation();
    this.#showMenu(index, { x: event.clientX, y: event.clientY });
  }

  /** Android and Obsidian's apps turn a long press into a `contextmenu` event; whichever comes first opens the menu. */
  #onTouchStart(event: TouchEvent): void {
    const { touches, target } = event;
    this.#endPress();
    const touch = touches[0];
    if (touches.length !== 1 || !touch || isInReply(event)) return;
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
    const { list, services, selector } = this;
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
    if (mark && selector?.selection.has(mark)) {
      show(selector.menu(show));
      return;
    }
    if (mark) {
      add(t("Open in new tab"), "file-plus", () => services.jumper.jump(mark, "tab"));
      if (selector) add(t("Select"), "check-square", () => selector.selection.select([mark]));
      addMarkActions(menu, listedTarget(services, mark, show));
    } else {
      add(t("Expand all"), "chevrons-up-down", () => list.fold(null, false));
      add(t("Collapse all"), "chevrons-down-up", () => list.fold(null, true));
      if (selector) add(t("Select its marks"), "check-square", () => selector.selectAll(group));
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
    if (target === undefined) return this.#onSelectionKey(event) || (active !== -1 && this.#onRowKey(event, active));
    if (event.shiftKey && this.selector) this.selector.extendTo(Math.max(0, target));
    else list.activate(Math.max(0, target));
    return true;
  }

  /** Where a menu that the keyboard opens stands. */
  #pointAt(index: number): ScreenPoint {
    const { virtual, el } = this.list;
    const box = ((index !== -1 && virtual.elementAt(index)) || el).getBoundingClientRect();
    return { x: box.left + box.width * MENU_INSET, y: index === -1 ? box.top : box.bottom };
  }

  /** While anything is selected, the keys of actions are for the selection, and not for the active row. */
  #onSelectionKey(event: KeyboardEvent): boolean {
    const { list, selector } = this;
    if (!selector || event.altKey) return false;
    const { isOn, size } = selector.selection;
    const key = keyName(event);
    const action = size > 0 ? selector.actions.find(({ keys }) => keys.includes(key)) : undefined;
    if (key === "Mod+a") selector.selectAll();
    else if (key === "Escape" && isOn) selector.selection.end();
    else if (key === " " && (isOn || event.shiftKey) && list.active !== -1) selector.toggleRow(list.active);
    else if (!action) return false;
    else if (!event.repeat)
      selector.run(action, (menu) => menu.showAtPosition(this.#pointAt(list.active), list.el.doc));
    return true;
  }

  #onRowKey(event: KeyboardEvent, index: number): boolean {
    const { list } = this;
    const { group, mark } = list.row(index);
    const point = this.#pointAt(index);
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
    } else if (this.replies && mark && takesReply(mark) && MARK_ACTIONS["add-comment"].keys.includes(key)) {
      this.#reply(index);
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
