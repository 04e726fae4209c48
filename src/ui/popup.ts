// Measures the page for `popupPosition`.
import type { Component } from "obsidian";
import { POPUP_GAP, popupPosition, type Bounds, type PopupRequest } from "../core/popup-position";

/** The part of a window that no keyboard covers, less a margin on each side. */
export function visibleScreen(win: Window, margin = 0): Bounds {
  const { visualViewport, innerWidth, innerHeight } = win;
  const { offsetTop: top, height } = visualViewport ?? { offsetTop: 0, height: innerHeight };
  // A keyboard either shrinks the visual viewport, or Obsidian says how high it is.
  const keyboard = parseFloat(win.getComputedStyle(win.document.body).getPropertyValue("--inkmark-keyboard")) || 0;
  const bottom = Math.min(top + height, innerHeight - keyboard);
  return { left: margin, top: top + margin, right: innerWidth - margin, bottom: bottom - margin };
}

/** Calls `onChange` when `visibleScreen` may have changed, until the owner unloads. */
export function watchScreen(owner: Component, win: Window, onChange: () => void): void {
  owner.registerDomEvent(win, "resize", onChange);
  for (const type of ["resize", "scroll"]) {
    win.visualViewport?.addEventListener(type, onChange);
    owner.register(() => win.visualViewport?.removeEventListener(type, onChange));
  }
  // No event tells that Obsidian has set the keyboard's height.
  const styles = new MutationObserver(onChange);
  for (const el of [win.document.documentElement, win.document.body])
    styles.observe(el, { attributeFilter: ["style"] });
  owner.register(() => styles.disconnect());
}

/** An iframe would cut a popup off. For an element in one, this gives the iframe, and the box as its window has it. */
export function outsideFrame(el: HTMLElement, box: PopupRequest["anchor"]): { el: HTMLElement; box: typeof box } {
  const frame = el.win.frameElement as HTMLElement | null;
  if (!frame) return { el, box };
  const { left, top, width } = frame.getBoundingClientRect();
  // A canvas can be zoomed.
  const scale = width / frame.offsetWidth;
  return {
    el: frame,
    box: { left: left + box.left * scale, top: top + box.top * scale, bottom: top + box.bottom * scale },
  };
}

/** Puts a popup under its text, or above it where there is no room. Its CSS must use `--inkmark-x` and `--inkmark-y`. */
export function placeUnder(el: HTMLElement, anchor: PopupRequest["anchor"], pane = visibleScreen(el.win)): void {
  const size = { width: el.offsetWidth, height: el.offsetHeight };
  const screen = visibleScreen(el.win, POPUP_GAP);
  const { x, y } = popupPosition({ size, anchor, places: ["below", "above"], pane, screen });
  el.setCssProps({ "--inkmark-x": `${x}px`, "--inkmark-y": `${y}px` });
}
