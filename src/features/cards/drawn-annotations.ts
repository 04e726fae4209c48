// Finds annotations by what the painters have drawn, which is alike in an editor, its tables and callouts, and Reading view.
import { identifierKey } from "../../core/syntax/identifier";
import { closest } from "../../render/closest";
import type { Stripe } from "./model/stripes";
import { EMBEDDED } from "./surface";

const ANNOTATION = ".inkmark-annotation[data-id]";
/** A list or a picker draws marks too, and names them itself. */
const NOT_IN_A_NOTE = ".inkmark-list, .inkmark-identifier, .inkmark-card, .inkmark-marking-tools";
/** Less than a blank line, and more than lies between two lines of a paragraph. */
const BETWEEN_LINES = 12;

/** An annotation, or several of one identifier on lines that follow one another. Its lengths are the window's. */
export interface DrawnStripe extends Stripe {
  id: string;
  /** The elements that its words are drawn with. */
  parts: HTMLElement[];
}

/** The elements of the annotations at a node, the outermost first. */
export function annotationsAround(node: EventTarget | null): HTMLElement[] {
  const around: HTMLElement[] = [];
  if (closest(node, NOT_IN_A_NOTE)) return around;
  for (let el = closest(node, ANNOTATION); el; el = closest(el.parentElement, ANNOTATION)) around.unshift(el);
  return around;
}

/** Whether a range goes on from one element to the next, as it does across paragraphs. */
function goesOn(earlier: HTMLElement, later: HTMLElement): boolean {
  if (![earlier, later].every((el) => el.hasClass("inkmark-range"))) return false;
  const between = earlier.doc.createRange();
  between.setStartAfter(earlier);
  between.setEndBefore(later);
  return between.toString().trim() === "";
}

export function drawnAnnotationsIn(sizer: HTMLElement): HTMLElement[] {
  return sizer.findAll(ANNOTATION).filter((el) => !el.closest(`${EMBEDDED}, ${NOT_IN_A_NOTE}`));
}

/** In order of their tops, and of two that start on one line, the longer first. */
export function stripesOf(parts: readonly HTMLElement[]): DrawnStripe[] {
  const stripes: DrawnStripe[] = [];
  const latest = new Map<string, DrawnStripe>();
  for (const el of parts) {
    const { top, bottom, height } = el.getBoundingClientRect();
    // In a folded callout, it does not show.
    if (height === 0) continue;
    const id = el.dataset.id!;
    const stripe = latest.get(identifierKey(id));
    if (stripe && (top < stripe.bottom + BETWEEN_LINES || goesOn(stripe.parts.at(-1)!, el))) {
      stripe.parts.push(el);
      stripe.top = Math.min(stripe.top, top);
      stripe.bottom = Math.max(stripe.bottom, bottom);
    } else {
      stripes.push({ id, top, bottom, parts: [el] });
      latest.set(identifierKey(id), stripes.at(-1)!);
    }
  }
  const linesApart = (a: number, b: number): number => Math.trunc((a - b) / BETWEEN_LINES);
  return stripes.sort((a, b) => linesApart(a.top, b.top) || linesApart(b.bottom, a.bottom));
}
