// From characters of a rendered text back to the source.
import type { Range } from "../text/ranges";
import { align, asRendered } from "./align";
import { keyOf, type PredictedPassage } from "./passages";

/** In a text that another plugin has rewritten, a shorter stretch may agree with the source by chance. */
const TELLING_LENGTH = 8;

const flat = (text: string): string => text.replace(/\s/g, " ");
const occursOnce = (part: string, text: string): boolean =>
  text.includes(part) && text.indexOf(part) === text.lastIndexOf(part);

/** Whether a rendered character lies in a stretch that can only be one stretch of the passage. */
function isAnchored(rendered: string, offsets: readonly number[], passage: PredictedPassage, index: number): boolean {
  const at = passage.offsets.indexOf(offsets[index]!);
  if (at === -1) return false;
  const agrees = (step: number): boolean =>
    offsets[index + step] !== undefined && offsets[index + step] === passage.offsets[at + step];
  let back = 0;
  let ahead = 1;
  while (agrees(back - 1)) back--;
  while (agrees(ahead)) ahead++;
  const isBlank = (...texts: string[]): boolean => texts.every((text) => keyOf(text) === "");
  if (isBlank(rendered.slice(0, index + back), passage.text.slice(0, at + back))) return true;
  if (isBlank(rendered.slice(index + ahead), passage.text.slice(at + ahead))) return true;
  const stretch = flat(rendered.slice(index + back, index + ahead));
  return (
    stretch.length >= TELLING_LENGTH && occursOnce(stretch, flat(rendered)) && occursOnce(stretch, flat(passage.text))
  );
}

/**
 * The source of some characters of a rendered text, or null if either end is not certain.
 * @param selected Indexes into `rendered`, with no white space at the ends.
 */
export function sourceRange(rendered: string, selected: Range, predicted: PredictedPassage): Range | null {
  const passage = asRendered(rendered, predicted);
  const offsets = align(rendered, passage);
  const ends = [selected.from, selected.to - 1];
  const readsTheSame = keyOf(rendered) === passage.key && offsets.some(Number.isInteger);
  if (!readsTheSame && !ends.every((index) => isAnchored(rendered, offsets, passage, index))) return null;

  // A character that the source spells otherwise, as with an entity, is all that lies between its neighbours.
  const first = offsets[selected.from]!;
  const last = offsets[selected.to - 1]!;
  const before = offsets.slice(0, selected.from).findLast(Number.isInteger) ?? -1;
  const after = offsets.slice(selected.to).find(Number.isInteger) ?? Infinity;
  const from = Number.isInteger(first) ? first : passage.offsets.find((offset) => offset > before);
  const end = Number.isInteger(last) ? last : passage.offsets.findLast((offset) => offset < after);
  return from !== undefined && end !== undefined && from <= end ? { from, to: end + 1 } : null;
}
