import { subtract, type Range } from "../text/ranges";
import { ATOM } from "./passages";

/** The text at the same offsets, with these ranges made of a character that is no letter, space or punctuation. */
export function blankOut(text: string, ranges: readonly Range[]): string {
  if (ranges.length === 0) return text;
  let result = "";
  for (const { from, to } of subtract({ from: 0, to: text.length }, ranges)) {
    result += ATOM.repeat(from - result.length) + text.slice(from, to);
  }
  return result.padEnd(text.length, ATOM);
}
