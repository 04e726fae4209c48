// The text of a card that is down to one line.

/** The characters of each passage that one line can need. */
const SUMMARY_LENGTH = 100;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Between these two marks a passage has its own direction, and takes no arrow or punctuation beside it along. */
const isolated = (passage: string): string => (RIGHT_TO_LEFT.test(passage) ? `\u2068${passage}\u2069` : passage);

/**
 * @param label Our own words, if any.
 * @param passages A comment, or the sides of a change.
 */
export function oneLineSummary(label: string, passages: readonly string[]): string {
  const shown = passages.map((passage) => isolated(passage.slice(0, SUMMARY_LENGTH)));
  return `${label} ${shown.join(" → ")}`.trim();
}

/** The first letter decides, as with `dir="auto"`, which does not see text that CSS draws. */
export function isRightToLeft(summary: string): boolean {
  return RIGHT_TO_LEFT.test(/\p{L}/u.exec(summary)?.[0] ?? "");
}
