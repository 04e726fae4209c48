// Scrolling brings a screenful of threads near the view at once. Making all their cards would take a whole frame.

/** A card may stand this many pixels from its mark, and so be in sight when that is not. */
const SLACK = 200;
const FEWEST_A_FRAME = 2;
/** However many there are, they should all have a card before the reader gets there. */
const SHARE_A_FRAME = 1 / 4;

/** Of threads that lack a card, those that can wait for a later frame: all out of sight but the nearest few. */
export function putOff<T extends { top: number }>(lacking: readonly T[], sight: { top: number; bottom: number }): T[] {
  const distance = ({ top }: T): number => Math.max(sight.top - top, top - sight.bottom);
  const far = lacking.filter((each) => distance(each) > SLACK).sort((a, b) => distance(a) - distance(b));
  return far.slice(Math.max(FEWEST_A_FRAME, Math.floor(far.length * SHARE_A_FRAME)));
}
