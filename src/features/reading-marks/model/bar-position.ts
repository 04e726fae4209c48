// The places that the selection bar tries. All numbers are pixels from the window's top left corner.
import { POPUP_GAP, popupPosition, type Bounds, type PopupRequest } from "../../../core/popup-position";

export interface BarSurroundings extends Omit<PopupRequest, "anchor" | "places"> {
  selection: Bounds;
  /** The system shows its own menu and handles, as it does at a selection made by touch. */
  hasSystemMenu: boolean;
}

/** The system's menu goes above a selection, or below it where there is no room, and takes about this much with the handles. */
const SYSTEM_MENU = 88;
/** Obsidian's own bars lie over the top and the bottom of a phone's pane. */
const PHONE_BAR = 64;

/** The bar's top left corner, or null if the selection is out of sight or leaves no room. */
export function barPosition(around: BarSurroundings): { x: number; y: number } | null {
  const { size, selection, pane, screen, hasSystemMenu } = around;
  const floor = Math.min(pane.bottom, screen.bottom);
  const top = Math.max(selection.top, pane.top);
  const bottom = Math.min(selection.bottom, floor);
  if (top >= bottom) return null;

  const centredOn = hasSystemMenu ? pane : selection;
  const left = (centredOn.left + centredOn.right - size.width) / 2;
  const beside = popupPosition({ ...around, anchor: { left, top, bottom }, places: ["above", "below"] });
  if (!hasSystemMenu) return beside.isFree ? beside : null;

  const anchor = { left, top: top - SYSTEM_MENU, bottom: bottom + SYSTEM_MENU };
  const above = (edge: number): number => edge - POPUP_GAP - size.height;
  const places = [above(floor - PHONE_BAR), pane.top + POPUP_GAP, anchor.bottom, above(anchor.top), "below" as const];
  const clearOfMenu = popupPosition({ ...around, anchor, places });
  if (clearOfMenu.isFree) return clearOfMenu;
  // When a selection fills the pane, the system puts its menu in the middle of it, which leaves the ends free.
  const fillsPane = selection.top < pane.top + SYSTEM_MENU && selection.bottom > floor - SYSTEM_MENU;
  return fillsPane && beside.isFree ? beside : null;
}
