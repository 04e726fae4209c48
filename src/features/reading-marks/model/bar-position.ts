// Where the selection bar goes. All numbers are pixels from the window's top left corner.
import { clamp } from "../../../core/clamp";

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface BarSurroundings {
  bar: { width: number; height: number };
  /** Around all that is selected. */
  selection: Bounds;
  /** Where the note shows. */
  pane: Bounds;
  /** The part of the window that no keyboard covers. */
  screen: Bounds;
  /** Other things to keep clear of, such as an open comment. */
  obstacles: readonly Bounds[];
  /** The system shows its own menu and handles, as it does at a selection made by touch. */
  hasSystemMenu: boolean;
}

const GAP = 8;
/** The system's menu goes above a selection, or below it where there is no room, and takes about this much with the handles. */
const SYSTEM_MENU = 88;
/** Obsidian's own bars lie over the top and the bottom of a phone's pane. */
const PHONE_BAR = 64;

/** The bar's top left corner, or null if the selection is out of sight or leaves no room. */
export function barPosition(around: BarSurroundings): { x: number; y: number } | null {
  const { bar, selection, pane, screen, obstacles, hasSystemMenu } = around;
  const floor = Math.min(pane.bottom, screen.bottom);
  const top = Math.max(selection.top, pane.top);
  const bottom = Math.min(selection.bottom, floor);
  if (top >= bottom) return null;

  const middle = hasSystemMenu ? (pane.left + pane.right) / 2 : (selection.left + selection.right) / 2;
  const inPane = clamp(middle - bar.width / 2, pane.left + GAP, pane.right - GAP - bar.width);
  const x = clamp(inPane, screen.left, screen.right - bar.width);
  const inColumn = obstacles.filter(({ left, right }) => left < x + bar.width && x < right);
  const above = (edge: number): number => edge - GAP - bar.height;
  const beside = [above(top), bottom + GAP, ...inColumn.flatMap((each) => [above(each.top), each.bottom + GAP])];
  const clearOfMenu = [above(floor - PHONE_BAR), pane.top + GAP, bottom + SYSTEM_MENU, above(top - SYSTEM_MENU)];

  const find = (places: readonly number[], margin: number): number | undefined => {
    const taken = [{ top: top - margin, bottom: bottom + margin }, ...inColumn];
    const isFree = (y: number): boolean => taken.every((each) => y + bar.height <= each.top || y >= each.bottom);
    return places.find((y) => y >= screen.top && y + bar.height <= screen.bottom && isFree(y));
  };
  // A selection that fills the screen has the system's menu in its midst.
  const fillsPane = selection.top < pane.top + SYSTEM_MENU && selection.bottom > floor - SYSTEM_MENU;
  const y = hasSystemMenu
    ? (find(clearOfMenu, SYSTEM_MENU) ?? (fillsPane ? find(beside, 0) : undefined))
    : find(beside, 0);
  return y === undefined ? null : { x, y };
}
