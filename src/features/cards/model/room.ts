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

/** What a margin is wanted for. Labels that are only `if-free` never move the text. */
export interface MarginNeeds {
  cards: boolean;
  labels: "none" | "if-free" | "wanted";
}

export const CARDS_ALONE: MarginNeeds = { cards: true, labels: "none" };

/** What stands beside the text: a gap, and then cards. */
interface MarginSize {
  gap: number;
  /** What the gap may take besides, of space that nothing else wants. */
  spare: number;
  narrowest: number;
  widest: number;
}

const CARDS: MarginSize = { gap: 24, spare: 0, narrowest: 200, widest: 300 };
const CARDS_AND_LABELS: MarginSize = { ...CARDS, gap: 140, spare: 100 };
const LABELS: MarginSize = { gap: 140, spare: 0, narrowest: 0, widest: 0 };
const BESIDE_EDGE = 12;
/** About 55 characters of a line. */
const READABLE_EMS = 27;
/** The part of the pane that a card gets when the text has to make way anyhow. */
const CARD_SHARE = 0.26;

/**
 * Null if the text would get too narrow. The margin takes free space first, then moves the text aside, and only then
 * shortens its lines.
 */
function fit(pane: PaneLayout, holdsStart: boolean, size: MarginSize): Room | null {
  const { narrowest, widest } = size;
  const unused = pane.width - pane.textStart - pane.textWidth - size.gap - widest - BESIDE_EDGE;
  const gap = size.gap + clamp(Math.floor(unused), 0, size.spare);
  const roomWith = (textStart: number, textWidth: number, cardWidth: number): Room => ({
    ...{ textStart, textWidth, cardWidth },
    cardStart: textStart + textWidth + gap,
  });
  const usable = pane.width - gap - BESIDE_EDGE;
  const free = usable - pane.textStart - pane.textWidth;
  if (free >= narrowest) return roomWith(pane.textStart, pane.textWidth, Math.min(free, widest));

  const earliest = holdsStart ? pane.textStart : Math.min(pane.padding, pane.textStart);
  const readable = Math.min(pane.textWidth, READABLE_EMS * pane.fontSize);
  const shared = usable - earliest;
  if (shared < readable + narrowest) return null;
  const share = clamp(Math.round(pane.width * CARD_SHARE), narrowest, widest);
  const besideWholeLines = shared - pane.textWidth;
  const cardWidth = Math.min(share, besideWholeLines >= narrowest ? besideWholeLines : shared - readable);
  const textWidth = Math.min(pane.textWidth, shared - cardWidth);
  const spare = shared - cardWidth - textWidth;
  return roomWith(earliest + Math.floor(spare / 2), textWidth, cardWidth);
}

/**
 * Cards come first where there is no room for both. Labels can do with a narrow gap.
 * @param holdsStart Leaves the start of the lines where it is, as someone is writing there.
 */
export function roomFor(pane: PaneLayout, holdsStart: boolean, { cards, labels } = CARDS_ALONE): Room | null {
  const forCards = cards ? fit(pane, holdsStart, CARDS) : null;
  const forBoth = cards && labels !== "none" ? fit(pane, holdsStart, CARDS_AND_LABELS) : null;
  if (labels === "wanted") return forBoth ?? forCards ?? fit(pane, holdsStart, LABELS);
  const isFree = forBoth?.textStart === forCards?.textStart && forBoth?.textWidth === forCards?.textWidth;
  return isFree ? forBoth : forCards;
}
