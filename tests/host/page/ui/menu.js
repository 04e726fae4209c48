import { Component } from "../base/events.js";
import { Scope } from "../base/keymap.js";
import { setIcon } from "./icons.js";
import { place } from "./tooltip.js";

export class MenuSeparator {
  dom = createDiv("menu-separator");
}

export class MenuItem {
  section = "";
  dom = createDiv("menu-item tappable");
  iconEl = this.dom.createDiv("menu-item-icon");
  titleEl = this.dom.createDiv("menu-item-title");
  setTitle(title) {
    this.titleEl.setText(title);
    return this;
  }
  setIcon(icon) {
    setIcon(this.iconEl, icon);
    return this;
  }
  setChecked(checked) {
    this.dom.find(".mod-checked")?.remove();
    this.dom.toggleClass("mod-checked", checked);
    if (checked) setIcon(this.dom.createDiv("menu-item-icon mod-checked"), "check");
    return this;
  }
  setDisabled(disabled) {
    this.dom.toggleClass("is-disabled", disabled);
    return this;
  }
  setWarning(warning) {
    this.dom.toggleClass("is-warning", warning);
    return this;
  }
  setIsLabel(label) {
    this.dom.toggleClass("is-label", label);
    return this;
  }
  setSection(section) {
    this.dom.dataset.section = this.section = section;
    return this;
  }
  onClick(callback) {
    this.callback = callback;
    return this;
  }
  get enabled() {
    return !this.dom.matches(".is-disabled, .is-label");
  }
}

const menusByEvent = new WeakMap();
let openMenu = null;

export class Menu extends Component {
  items = [];
  dom = createDiv("menu");
  #selected = null;
  #onHide = null;

  static forEvent(event) {
    if (!menusByEvent.has(event)) {
      event.preventDefault();
      menusByEvent.set(event, new Menu());
      setTimeout(() => menusByEvent.get(event).showAtMouseEvent(event));
    }
    return menusByEvent.get(event);
  }
  setNoIcon() {
    this.dom.addClass("mod-no-icon");
    return this;
  }
  setUseNativeMenu() {
    return this;
  }
  setParentElement() {
    return this;
  }
  addItem(callback) {
    const item = new MenuItem();
    item.dom.addEventListener("click", (event) => this.#choose(item, event));
    item.dom.addEventListener("mouseenter", () => this.#select(item));
    this.items.push(item);
    callback(item);
    return this;
  }
  addSeparator() {
    this.items.push(new MenuSeparator());
    return this;
  }
  showAtMouseEvent(event) {
    return this.showAtPosition({ x: event.clientX, y: event.clientY }, event.doc);
  }
  showAtPosition({ x, y, left }, doc = activeDocument) {
    openMenu?.hide();
    if (!this.items.length) return this;
    this.dom.empty();
    const sections = [
      ...this.items
        .map((item) => item.section)
        .filter(Boolean)
        .unique(),
      "",
    ];
    for (const section of sections) {
      const items = this.items.filter((item) => (item.section ?? "") === section);
      if (items.length && this.dom.firstChild) this.dom.createDiv("menu-separator");
      this.dom.append(...items.map((item) => item.dom));
    }
    doc.body.append(this.dom);
    place(this.dom, left ? x - this.dom.offsetWidth : x + 2, y + 2);
    openMenu = this;
    this.load();
    return this;
  }
  onload() {
    const scope = new Scope();
    const key = (name, action) =>
      scope.register([], name, (event) => {
        action(event);
        return false;
      });
    key("Escape", () => this.hide());
    key("ArrowDown", () => this.#step(1));
    key("ArrowUp", () => this.#step(-1));
    key("Enter", (event) => this.#choose(this.#selected, event));
    window.app.keymap.pushScope(scope);
    this.register(() => window.app.keymap.popScope(scope));
    this.registerDomEvent(this.dom, "mousedown", (event) => event.preventDefault());
    this.registerDomEvent(this.dom.win, "pointerdown", (event) => this.dom.contains(event.target) || this.hide(), true);
  }
  hide() {
    if (!this._loaded) return this;
    openMenu = null;
    this.dom.remove();
    this.unload();
    this.#onHide?.();
    return this;
  }
  close() {
    this.hide();
  }
  onHide(callback) {
    this.#onHide = callback;
  }

  #step(by) {
    const items = [...this.dom.children]
      .map((el) => this.items.find((item) => item.dom === el))
      .filter((item) => item?.enabled);
    const at = items.indexOf(this.#selected);
    this.#select(items.at(at < 0 ? Math.min(by, 0) : (at + by) % items.length));
  }
  #select(selected) {
    this.#selected = selected;
    for (const item of this.items) item.dom.toggleClass("selected", item === selected && item.enabled);
  }
  #choose(item, event) {
    if (!item?.enabled) return;
    try {
      item.callback?.(event);
    } finally {
      if (this._loaded) this.hide();
    }
  }
}
