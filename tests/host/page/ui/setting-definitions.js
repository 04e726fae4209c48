import { guard } from "../base/events.js";
import { Platform } from "../base/util.js";
import { setIcon } from "./icons.js";
import { addControl } from "./setting-controls.js";
import { Setting, SettingGroup } from "./setting.js";

const valueOf = (value, fallback) => (typeof value === "function" ? value() : value) ?? fallback;
const copyOf = (text) => text?.cloneNode?.(true) ?? text ?? "";
export const isGroup = ({ type }) => type === "group" || type === "list";

/**
 * One page of setting definitions. Drawn again, it reuses each row whose name is the same, and clears only its controls.
 * `queries` keeps group searches between drawings.
 */
export class DefinitionList {
  #updates = [];
  #cleanups = [];
  /** By name, as `{ setting, desc }`: the rows of this drawing, and those of the last that are yet to be reused. */
  #rows = new Map();
  #spare = new Map();
  #listening = null;

  constructor(el, items, { tab, openPage, queries }) {
    Object.assign(this, { el, tab, openPage, queries });
    this.draw(items);
  }
  draw(items) {
    const { el } = this;
    this.destroy();
    el.empty();
    [this.#spare, this.#rows, this.#updates] = [this.#rows, new Map(), []];
    this.#listening = new el.win.AbortController();
    let loose = null;
    items.forEach((item, index) => {
      if (isGroup(item)) {
        loose = null;
        this.#group(el, item, index);
      } else {
        loose ??= new SettingGroup(el);
        this.#row(loose, item, loose.listEl.childElementCount);
      }
    });
    this.refresh();
  }
  refresh() {
    for (const update of this.#updates) update();
  }
  destroy() {
    this.#listening?.abort();
    for (const cleanup of this.#cleanups.splice(0)) guard(cleanup);
  }

  #group(el, definition, key) {
    const { heading, cls, search, extraButtons = [], items = [], addItem, emptyState } = definition;
    const group = new SettingGroup(el);
    if (heading) group.setHeading(heading);
    if (cls) group.addClass(...cls.split(" "));
    if (definition.type === "list") group.addClass("mod-list");
    if (search) {
      group.addSearch((input) =>
        input
          .setPlaceholder(search.placeholder ?? " ")
          .setValue(this.queries[key])
          .onChange((query) => {
            this.queries[key] = query;
            this.refresh();
          }),
      );
    }
    for (const build of extraButtons) group.addExtraButton(build);
    const matches = (item) =>
      !search || !this.queries[key] || !valueOf(item.searchable, true) || search.match(item, this.queries[key]);
    items.forEach((item, index) => {
      const setting = this.#row(group, item, index, () => matches(item));
      if (definition.type === "list") this.#listControls(setting, definition, index);
    });
    if (!items.length && emptyState)
      group.listEl.createDiv({ cls: "setting-item mod-empty-state", text: copyOf(emptyState) });
    if (addItem && Platform.isMobile)
      this.#row(group, { name: `+ ${addItem.name}`, action: (row) => addItem.action(row), isOwn: true });
    else if (addItem)
      group.addExtraButton((button) =>
        button
          .setIcon("plus")
          .setTooltip(addItem.name)
          .onClick(() => addItem.action(button.extraSettingsEl)),
      );
    this.#updates.push(() => group.groupEl.toggle(valueOf(definition.visible, true)));
  }

  #settingFor(group, { name, desc, isOwn }) {
    if (isOwn) return new Setting(group.listEl).setName(name);
    // The app only logs this. Here it fails the test.
    if (this.#rows.has(name)) reportError(new Error(`Two settings are named "${name}"`));
    const old = this.#spare.get(name);
    this.#spare.delete(name);
    const setting = old?.setting.clear() ?? new Setting(group.listEl).setName(name);
    group.listEl.append(setting.settingEl);
    if (!old || old.desc !== desc) setting.setDesc(copyOf(desc));
    this.#rows.set(name, { setting, desc });
    return setting;
  }

  #row(group, item, index, matches = () => true) {
    const setting = this.#settingFor(group, item);
    const { signal } = this.#listening;
    const el = setting.settingEl;
    const onActivate = (action) => {
      const activate = (event) => el.hasClass("is-disabled") || event.target.closest(".clickable-icon") || action();
      el.addClass("mod-action");
      el.tabIndex = 0;
      el.addEventListener("click", activate, { signal });
      el.addEventListener("keydown", (event) => event.key === "Enter" && activate(event), { signal });
    };
    if ([item.control, item.render, item.action].filter(Boolean).length > 1)
      throw new Error(`"${item.name}" mixes control, render and action`);
    if (item.type === "page") {
      setting
        .setClass("mod-navigable")
        .addDisplayValue((display) =>
          display.setValue(valueOf(item.displayValue, null)).setStatus(valueOf(item.status, null)),
        );
      setIcon(setting.controlEl.createDiv("setting-item-chevron"), "chevron-right");
      onActivate(() => this.openPage(item));
    } else if (item.control) addControl(setting, item.control, this.tab);
    else if (item.action) onActivate(() => item.action(el, index));
    else if (item.render) {
      const cleanup = item.render(setting, group);
      if (typeof cleanup === "function") this.#cleanups.push(cleanup);
    }
    const disabled = item.control?.disabled ?? item.disabled;
    this.#updates.push(() => {
      el.toggle(valueOf(item.visible, true) && matches());
      if (disabled !== undefined) setting.setDisabled(valueOf(disabled, false));
    });
    return setting;
  }

  #listControls(setting, list, index) {
    const el = setting.settingEl;
    if (list.onDelete) {
      el.tabIndex = 0;
      el.addEventListener(
        "keydown",
        (event) => event.target === el && ["Delete", "Backspace"].includes(event.key) && list.onDelete(index),
        { signal: this.#listening.signal },
      );
      setting.addExtraButton((button) =>
        button
          .setIcon("x")
          .setTooltip("Delete")
          .onClick(() => list.onDelete(index)),
      );
    }
    if (!list.onReorder) return;
    setting.addExtraButton((button) => {
      const handle = button.setIcon("grip-vertical").setTooltip("Drag to reorder").extraSettingsEl;
      handle.addClass("mod-drag-handle");
      handle.addEventListener("pointerdown", (event) => {
        event.preventDefault();
        handle.setPointerCapture(event.pointerId);
      });
      handle.addEventListener("pointerup", (event) => {
        const rows = [...el.parentElement.children].slice(0, list.items.length);
        const to = Math.max(
          0,
          rows.findLastIndex((row) => row.isShown() && row.getBoundingClientRect().top <= event.clientY),
        );
        if (to === index) return;
        rows[to][to > index ? "after" : "before"](el);
        list.onReorder(index, to);
      });
    });
  }
}
