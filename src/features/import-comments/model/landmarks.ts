// A stored position goes stale when a line above it comes or goes. The threads whose text the note has only once show
// how far their part of the note has moved, and what stood before and after what.
import type { Range } from "../../../core/text/ranges";

/** Where a thread's text stood when it was stored, and where it stands now. */
export interface Landmark {
  then: number;
  now: number;
}

export interface FormerStretch extends Range {
  /** Where the text would be if it had moved along with what is above it, or with what is below it. */
  expected: number[];
}

const START_OF_NOTE: Landmark = { then: 0, now: 0 };

/** The stretch between the landmarks that a stored position lay between. @param landmarks In their stored order. */
export function surroundingsOf(position: number, landmarks: readonly Landmark[]): FormerStretch {
  const above = landmarks.findLast(({ then }) => then < position) ?? START_OF_NOTE;
  const below = landmarks.find(({ then }) => then > position);
  const expected = (below ? [above, below] : [above]).map(({ then, now }) => position + now - then);
  return { from: above.now, to: below?.now ?? Infinity, expected };
}
