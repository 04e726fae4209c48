import type { Menu } from "obsidian";

export function addMenuItem(menu: Menu, section: string, title: string, icon: string, action: () => unknown): void {
  menu.addItem((item) => item.setSection(section).setTitle(title).setIcon(icon).onClick(action));
}

/** A line of text in a menu, which cannot be chosen. */
export function addMenuLabel(menu: Menu, section: string, title: string): void {
  menu.addItem((item) => item.setSection(section).setTitle(title).setIsLabel(true));
}
