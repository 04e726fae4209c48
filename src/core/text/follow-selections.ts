// The note can change while a first comment or a suggested change is being typed, by a sync or by the user's own hand.
import { rangeOf, type Selection } from "./selections";

/** How many characters on either side are tried as a selection's surroundings, the surest first. */
const SURROUNDINGS = [80, 20, 0];

function onlyIndexOf(text: string, part: string): number {
  const index = text.indexOf(part);
  return part !== "" && index === text.lastIndexOf(part) ? index : -1;
}

/** How far a selection has moved, or null unless that is certain. */
function shiftOf(then: string, now: string, selection: Selection): number | null {
  const { from, to } = rangeOf(selection);
  // The character beside it must be unchanged too, since a cursor stands for the word around it.
  if (now.startsWith(then.slice(0, to + 1))) return 0;
  if (now.endsWith(then.slice(Math.max(0, from - 1)))) return now.length - then.length;
  for (const reach of SURROUNDINGS) {
    const start = Math.max(0, from - reach);
    const part = then.slice(start, to + reach);
    const found = onlyIndexOf(then, part) === start ? onlyIndexOf(now, part) : -1;
    if (found !== -1) return found - start;
  }
  return null;
}

/** The same selections in a later text, or null if one of them cannot be found for certain. */
export function followSelections(then: string, now: string, selections: readonly Selection[]): Selection[] | null {
  const followed: Selection[] = [];
  for (const selection of selections) {
    const shift = shiftOf(then, now, selection);
    if (shift === null) return null;
    followed.push({ anchor: selection.anchor + shift, head: selection.head + shift });
  }
  return followed;
}
