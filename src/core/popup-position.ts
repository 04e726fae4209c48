// Where a popup goes beside the text that it belongs to. All numbers are pixels from the window's top left corner.
import { clamp } from "./clamp";

/** The room between a popup and its text, or the edge of its pane. */
export const POPUP_GAP = 8;

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface PopupRequest {
  size: { width: number; height: number };
  /** The text, which the popup must not cover, and where the popup would have its left edge. */
  anchor: Omit<Bounds, "right">;
  /** The places to try, in order: a side of the anchor, or a top edge. */
  places: readonly ("above" | "below" | number)[];
  /** The popup stays between the pane's left and right edges, if it is narrow enough. */
  pane: Bounds;
  screen: Bounds;
  /** Other things to keep clear of. A popup that tries a side of the anchor then tries that side of each of these. */
  obstacles?: readonly Bounds[];
}

/** The popup's top left corner. If no place is free, it is as near to above the anchor as the screen allows. */
export function popupPosition(request: PopupRequest): { x: number; y: number; isFree: boolean } {
  const { size, anchor, places, pane, screen, obstacles = [] } = request;
  const inPane = clamp(anchor.left, pane.left + POPUP_GAP, pane.right - POPUP_GAP - size.width);
  const x = clamp(inPane, screen.left, screen.right - size.width);
  const taken = [anchor, ...obstacles.filter(({ left, right }) => left < x + size.width && x < right)];
  const beside = ({ top, bottom }: typeof anchor): { above: number; below: number } => ({
    above: top - POPUP_GAP - size.height,
    below: bottom + POPUP_GAP,
  });
  const tops = taken.flatMap((box) => places.map((place) => (typeof place === "number" ? place : beside(box)[place])));
  const isOnScreen = (y: number): boolean => y >= screen.top && y + size.height <= screen.bottom;
  const y = tops.find((y) => isOnScreen(y) && taken.every(({ top, bottom }) => y + size.height <= top || y >= bottom));
  return { x, y: y ?? clamp(beside(anchor).above, screen.top, screen.bottom - size.height), isFree: y !== undefined };
}
