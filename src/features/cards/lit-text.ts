// Lights the text of threads in rendered Markdown.
import { renderedThreadOf, THREAD_TEXT } from "./rendered-threads";

export const LIT = "inkmark-lit";

/** The elements that hold the text of a chip's thread, in order. They come before the chip, in the same block. */
export function textOfChip(chip: HTMLElement): HTMLElement[] {
  const thread = renderedThreadOf(chip);
  const near = thread ? (chip.parentElement?.findAll(THREAD_TEXT) ?? []) : [];
  return near.filter((el) => renderedThreadOf(el) === thread);
}

/** The top of the first line of a chip's thread. In a folded callout, that of the nearest thing that shows. */
export function topOfChip(chip: HTMLElement): number {
  let el: HTMLElement | null = textOfChip(chip)[0] ?? chip;
  while (el && el.getClientRects().length === 0) el = el.parentElement;
  return el?.getBoundingClientRect().top ?? 0;
}

export class LitText {
  #lit: HTMLElement[] = [];

  set(chips: readonly HTMLElement[]): void {
    // An editor would take a class off its own elements again.
    const rendered = chips.filter((chip) => renderedThreadOf(chip));
    for (const el of this.#lit) el.removeClass(LIT);
    this.#lit = rendered.flatMap((chip) => [chip, ...textOfChip(chip)]);
    for (const el of this.#lit) el.addClass(LIT);
  }
}
