// Puts the margin's cards where `stackCards` says, whenever one of them changes its height.
import type { Card } from "./card";
import { CARD_GAP, LINE_HEIGHT, stackCards } from "./model/stack";

/** A card's border and padding lie above its first line, which should be level with the mark. */
const ABOVE_FIRST_LINE = 9;
const ABOVE_SLIM_LINE = 2;
const BORDERS = 2;
/** A card that is cut to less would show half of the buttons below its first line. */
const ROOM_FOR_BUTTONS = 70;
/** No chip tells that a change has comments, so even in a crowd its card shows how the first one starts. */
const ROOM_FOR_A_REPLY = 136;

export interface ColumnEntry {
  card: Card;
  /** The top of its mark, in the scroller's content. */
  top: number;
}

export class Column {
  #entries: readonly ColumnEntry[] = [];
  #placed: ReturnType<typeof stackCards> = [];
  #active: Card | null = null;
  readonly #heights = new WeakMap<Element, number>();
  #observer: ResizeObserver | null = null;

  /** @param onMoved Is called when a card has come, gone, moved or changed its height. */
  constructor(
    private readonly el: HTMLElement,
    private readonly scroller: HTMLElement,
    private readonly onMoved: () => void,
  ) {}

  /** Whether no card stands between two heights of the scroller's content. */
  isFreeBetween(top: number, bottom: number): boolean {
    return this.#placed.every((card) => card.top + card.height <= top || bottom <= card.top);
  }

  /** @param entries From top to bottom. */
  set(entries: readonly ColumnEntry[], active: Card | null): void {
    const kept = new Set(entries.map(({ card }) => card));
    for (const { card } of this.#entries) if (!kept.has(card)) this.#observer?.unobserve(card.bodyEl);
    this.#entries = entries;
    this.#active = active;
    let next = this.el.firstElementChild;
    for (const { card } of entries) {
      if (!card.el.parentElement) this.#watch(card);
      // Moving an element would take the focus from it.
      if (card.el === next) next = next.nextElementSibling;
      else if (!card.hasFocus) this.el.insertBefore(card.el, next);
    }
    this.#arrange();
  }

  /** The observer goes too, since it belongs to a window, and the view may move to another. */
  clear(): void {
    this.#observer?.disconnect();
    this.#observer = null;
    this.#entries = [];
    this.#placed = [];
  }

  #watch(card: Card): void {
    const { ResizeObserver: Observer } = this.scroller.win as typeof window;
    this.#observer ??= new Observer((changes) => {
      for (const { target, contentRect: box } of changes)
        this.#heights.set(target, Math.ceil(box.height + 2 * box.top) + BORDERS);
      this.#arrange();
    });
    this.#observer.observe(card.bodyEl);
  }

  /** A card that is being written in rises from the bottom of the view, so that the text need not scroll. */
  #wantedTop({ card, top }: ColumnEntry, height: number): number {
    const level = top - (card.isSlim ? ABOVE_SLIM_LINE : ABOVE_FIRST_LINE);
    if (card !== this.#active || !card.el.querySelector("textarea:focus")) return level;
    const { scrollTop, clientHeight } = this.scroller;
    const isInView = top < scrollTop + clientHeight && height < clientHeight;
    return isInView ? Math.min(level, scrollTop + clientHeight - height - CARD_GAP) : level;
  }

  #arrange(): void {
    const items = this.#entries.map((entry) => {
      const { card } = entry;
      const height = this.#heights.get(card.bodyEl) ?? LINE_HEIGHT;
      return {
        wanted: this.#wantedTop(entry, height),
        height,
        isActive: card === this.#active,
        staysWhole: card.hasDraft,
        isSlim: card.isSlim,
        shortest: card.el.hasClass("is-change") ? ROOM_FOR_A_REPLY : 0,
      };
    });
    const before = this.#placed;
    this.#placed = stackCards(items, this.scroller.clientHeight);
    if (JSON.stringify(before) !== JSON.stringify(this.#placed)) this.onMoved();
    for (const [index, { top, height }] of this.#placed.entries()) {
      const { el } = this.#entries[index]!.card;
      const isCut = height < items[index]!.height;
      el.setCssStyles({ top: `${top}px`, height: isCut ? `${height}px` : "" });
      el.toggleClass("is-cut", isCut);
      el.toggleClass("is-short", isCut && height < ROOM_FOR_BUTTONS);
      el.toggleClass("is-one-line", isCut && height <= LINE_HEIGHT);
    }
  }
}
