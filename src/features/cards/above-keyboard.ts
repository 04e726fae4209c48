import type { Component } from "obsidian";
import { POPUP_GAP } from "../../core/popup-position";
import { closest } from "../../render/closest";
import { visibleScreen, watchScreen } from "../../ui/popup";

/** A card in the margin stays level with its text, so on a tablet the note scrolls to keep its field clear of the keyboard. */
export function keepFieldAboveKeyboard(doc: Document, watcher: Component): void {
  const scroll = (): void => {
    const field = closest(doc.activeElement, ".inkmark-margin .inkmark-card-field");
    if (!field) return;
    const covered = field.getBoundingClientRect().bottom - visibleScreen(doc.win, POPUP_GAP).bottom;
    if (covered > 0) closest(field, ".inkmark-margin")?.parentElement?.scrollBy(0, covered);
  };
  watchScreen(watcher, doc.win, scroll);
  watcher.registerDomEvent(doc, "input", scroll);
}
