// Lays out the stripes and labels of annotations beside the text. All lengths are pixels, counted down the scroller's content.
import { clamp } from "../../../core/clamp";

/** The lines that an identifier is on. */
export interface Stripe {
  top: number;
  bottom: number;
}

const BETWEEN_LABELS = 2;
const BELOW_EDGE = 4;

/**
 * Gives each stripe the free lane nearest to the text, so that stripes which overlap stand side by side.
 * @param stripes In order of their tops.
 */
export function lanesOf(stripes: readonly Stripe[]): number[] {
  const bottoms: number[] = [];
  return stripes.map(({ top, bottom }) => {
    const free = bottoms.findIndex((each) => each <= top);
    const lane = free === -1 ? bottoms.length : free;
    bottoms[lane] = bottom;
    return lane;
  });
}

/**
 * The top of each label, or null where there is no room for it. A label stands at the start of its stripe, or below the
 * label before it. That of a stripe which starts above the view stays in view.
 * @param stripes In order of their tops, each with the height of its label.
 * @param furthest A label that others push further than this below its stripe would seem to be about other lines.
 */
export function labelTops(
  stripes: readonly (Stripe & { height: number })[],
  viewTop: number,
  furthest: number,
): (number | null)[] {
  const wanted = stripes.map(({ top, bottom, height }, index) => ({
    index,
    top: clamp(viewTop + BELOW_EDGE, top, Math.max(top, bottom - height)),
  }));
  const tops: (number | null)[] = stripes.map(() => null);
  let free = -Infinity;
  for (const { index, top } of wanted.sort((a, b) => a.top - b.top)) {
    const { bottom, height } = stripes[index]!;
    const at = Math.max(top, free);
    if (at > bottom + furthest) continue;
    tops[index] = at;
    free = at + height + BETWEEN_LABELS;
  }
  return tops;
}
