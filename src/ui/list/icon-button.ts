import { setIcon, setTooltip, type Menu } from "obsidian";

/** Makes an element a button for the mouse and the keyboard. Obsidian's own headers use no `<button>`. */
export function asButton(el: HTMLElement, action: (el: HTMLElement) => unknown): HTMLElement {
  const press = (): unknown => el.getAttr("aria-disabled") !== "true" && action(el);
  el.setAttrs({ role: "button", tabindex: "0" });
  el.addEventListener("click", press);
  el.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    press();
  });
  return el;
}

/** The icon is drawn again only if the label is new. */
export function labelButton(el: HTMLElement, icon: string, label: string): void {
  if (el.getAttr("aria-label") === label) return;
  setIcon(el, icon);
  setTooltip(el, label);
}

export function iconButton(
  parent: HTMLElement,
  icon: string,
  label: string,
  action: (el: HTMLElement) => unknown,
): HTMLElement {
  const el = parent.createDiv("clickable-icon nav-action-button");
  labelButton(el, icon, label);
  return asButton(el, action);
}

export function showBelow(menu: Menu, el: HTMLElement): void {
  const { left, bottom } = el.getBoundingClientRect();
  menu.showAtPosition({ x: left, y: bottom }, el.doc);
}
