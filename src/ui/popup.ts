// Measures the page for `popupPosition`.
import { POPUP_GAP, popupPosition, type Bounds, type PopupRequest } from "../core/popup-position";

/** The part of a window that no keyboard covers, less a margin on each side. */
export function visibleScreen({ visualViewport, innerWidth, innerHeight }: Window, margin = 0): Bounds {
  const { offsetTop: top, height } = visualViewport ?? { offsetTop: 0, height: innerHeight };
  return { left: margin, top: top + margin, right: innerWidth - margin, bottom: top + height - margin };
}

/** Puts a popup under its text, or above it where there is no room. Its CSS must use `--inkmark-x` and `--inkmark-y`. */
export function placeUnder(el: HTMLElement, anchor: PopupRequest["anchor"], pane = visibleScreen(el.win)): void {
  const size = { width: el.offsetWidth, height: el.offsetHeight };
  const screen = visibleScreen(el.win, POPUP_GAP);
  const { x, y } = popupPosition({ size, anchor, places: ["below", "above"], pane, screen });
  el.setCssProps({ "--inkmark-x": `${x}px`, "--inkmark-y": `${y}px` });
}
