// How a pane is shared between the text and the margin. All lengths are pixels, counted from the side where lines start.
import { clamp } from "../../../core/clamp";

/** A pane as Obsidian lays it out by itself. */
export interface PaneLayout {
  width: number;
  /** The least space that it leaves before the text. */
  padding: number;
  textStart: number;
  textWidth: number;
  fontSize: number;
}

export interface Room {
  textStart: number;
  textWidth: number;
  cardStart: number;
  cardWidth: number;
}

const NARROWEST_CARD = 200;
const WIDEST_CARD = 300;
const BESIDE_TEXT = 24;
const BESIDE_EDGE = 12;
/** About 55 characters of a line. */
const READABLE_EMS = 27;
/** The part of the pane that a card gets when the text has to make way anyhow. */
const CARD_SHARE = 0.26;

/**
 * Null if the text would get too narrow. The margin takes free space first, then moves the text aside, and only then
 * shortens its lines.
 * @param holdsStart Leaves the start of the lines where it is, as someone is writing there.
 */
export function roomFor(pane: PaneLayout, holdsStart: boolean): Room | null {
  const usable = pane.width - BESIDE_TEXT - BESIDE_EDGE;
  const free = usable - pane.textStart - pane.textWidth;
  if (free >= NARROWEST_CARD) return roomWith(pane.textStart, pane.textWidth, Math.min(free, WIDEST_CARD));

  const earliest = holdsStart ? pane.textStart : Math.min(pane.padding, pane.textStart);
  const readable = Math.min(pane.textWidth, READABLE_EMS * pane.fontSize);
  const shared = usable - earliest;
  if (shared < readable + NARROWEST_CARD) return null;
  const share = clamp(Math.round(pane.width * CARD_SHARE), NARROWEST_CARD, WIDEST_CARD);
  const besideWholeLines = shared - pane.textWidth;
  const cardWidth = Math.min(share, besideWholeLines >= NARROWEST_CARD ? besideWholeLines : shared - readable);
  const textWidth = Math.min(pane.textWidth, shared - cardWidth);
  const spare = shared - cardWidth - textWidth;
  return roomWith(earliest + Math.floor(spare / 2), textWidth, cardWidth);
}

function roomWith(textStart: number, textWidth: number, cardWidth: number): Room {
  return { textStart, textWidth, cardStart: textStart + textWidth + BESIDE_TEXT, cardWidth };
}
