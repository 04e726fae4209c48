// Lights the text of threads in rendered Markdown.
import { CHIP } from "./chip";
import { renderedThreadOf, THREAD_TEXT } from "./rendered-threads";

export const LIT = "inkmark-lit";

/** The elements that hold the text and the chip of the thread that an element belongs to, in order. */
function partsOfThread(part: HTMLElement): HTMLElement[] {
  const mark = renderedThreadOf(part)?.mark;
  const isLong = mark && (mark.line < mark.endLine || mark.form === "range");
  const around = part.closest<HTMLElement>(isLong ? ".markdown-rendered" : "p, li, td, th, div");
  const near = mark && around ? around.findAll(`${THREAD_TEXT}, ${CHIP}`) : [];
  return near.filter((el) => renderedThreadOf(el)?.mark === mark);
}

/** The top of the first line of a chip's thread. */
export function topOfChip(chip: HTMLElement): number {
  return topOfShown(partsOfThread(chip)[0] ?? chip);
}

/** An element's top. In a folded callout, that of the nearest thing that shows. */
export function topOfShown(part: HTMLElement): number {
  let el: HTMLElement | null = part;
  while (el && el.getClientRects().length === 0) el = el.parentElement;
  return el?.getBoundingClientRect().top ?? 0;
}

export class LitText {
  #lit: HTMLElement[] = [];

  set(chips: readonly HTMLElement[]): void {
    // An editor would take a class off its own elements again.
    const rendered = chips.filter((chip) => renderedThreadOf(chip));
    for (const el of this.#lit) el.removeClass(LIT);
    this.#lit = rendered.flatMap(partsOfThread);
    for (const el of this.#lit) el.addClass(LIT);
  }
}
