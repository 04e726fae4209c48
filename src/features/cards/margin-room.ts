// Makes room for the margin by padding the scroller, which works whatever a theme does with the column inside it.
import { type MarginNeeds, type PaneLayout, type Room, roomFor } from "./model/room";
import type { Surface } from "./surface";

/** Each try leaves about a tenth of the error, with a theme that keeps a tenth of the room for itself. */
const MAX_TRIES = 4;

export class MarginRoom {
  #room: Room | null = null;
  #pane: PaneLayout | null = null;
  /** The note has been seen without a margin, so one that appears now must not shift its lines. */
  #holdsStart = false;
  /** The widths of the scroller and of the text when the layout was last set. */
  #widths = "";

  constructor(
    private readonly surface: Surface,
    private readonly layerEl: HTMLElement,
  ) {}

  get isTaken(): boolean {
    return this.#room !== null;
  }

  get holdsCards(): boolean {
    return this.cardWidth > 0;
  }

  /** Whether a card fits beside the text as that is now. */
  get isAtHand(): boolean {
    if (this.holdsCards) return true;
    const pane = this.#room ? this.#pane! : this.#measure();
    return roomFor(pane, true)?.textWidth === pane.textWidth;
  }

  /** Whether a card would get a margin, if there were one to show. */
  get canHoldCards(): boolean {
    return this.holdsCards || roomFor(this.#pane ?? this.#measure(), this.#holdsStart) !== null;
  }

  get cardWidth(): number {
    return this.#room?.cardWidth ?? 0;
  }

  /** What lies between the text and the cards, or else the edge of the pane. */
  get gap(): { start: number; width: number } {
    const text = this.#spanOf(this.#usualBlock());
    const start = Math.round(text.start + text.width);
    return { start, width: (this.holdsCards ? this.#room!.cardStart : this.surface.scroller.clientWidth) - start };
  }

  /** The next margin is laid out afresh, as for a note that was just opened. */
  reset(): void {
    this.#widths = "";
  }

  /** Takes the room or gives it back. */
  update(needs: MarginNeeds): void {
    const roomBefore = this.#room;
    const isNeeded = needs.cards || needs.labels === "wanted";
    const isResized = this.#widths !== this.#currentWidths();
    const wanted = (): Room | null =>
      isNeeded ? roomFor(this.#pane ?? this.#measure(), this.#holdsStart, needs) : null;
    if (isResized) this.#holdsStart = false;
    if (isResized && (isNeeded || this.#room)) this.#layOut(needs);
    else if (JSON.stringify(wanted()) !== JSON.stringify(this.#room)) {
      const scrolled = this.surface.keepStill(() => this.#layOut(needs));
      // A short note could not scroll that far by itself.
      this.layerEl.style.height = scrolled > 0 ? `calc(100% + ${Math.ceil(scrolled)}px)` : "";
    } else if (isResized) this.#pane = null;
    this.#holdsStart ||= !isNeeded;
    this.#widths = this.#currentWidths();
    if (this.#room?.textWidth !== roomBefore?.textWidth) this.surface.textResized?.();
  }

  release(): void {
    const wasTaken = this.isTaken;
    this.#apply(null);
    this.reset();
    if (wasTaken) this.surface.textResized?.();
  }

  #currentWidths(): string {
    return `${this.surface.scroller.offsetWidth} ${this.#usualBlock().clientWidth}`;
  }

  /** A block of the usual width. A theme may make tables or images wider than the text. */
  #usualBlock(): Element {
    const blocks = this.surface.blocks().map((el) => ({ el, width: el.clientWidth }));
    const shown = blocks.filter(({ width }) => width > 1).sort((a, b) => a.width - b.width);
    return shown[Math.floor((shown.length - 1) / 2)]?.el ?? this.surface.sizer;
  }

  /** Where an element starts in the scroller, counted from the side where lines start, and how wide it is. */
  #spanOf(el: Element): { start: number; width: number } {
    const { scroller } = this.surface;
    const { left, right, width } = el.getBoundingClientRect();
    const edge = scroller.getBoundingClientRect().left + scroller.clientLeft;
    const isRtl = scroller.win.getComputedStyle(scroller).direction === "rtl";
    return { start: isRtl ? edge + scroller.clientWidth - right : left - edge, width };
  }

  #layOut(needs: MarginNeeds): void {
    const { scroller } = this.surface;
    const { scrollTop } = scroller;
    this.#apply(null);
    this.#apply(roomFor(this.#measure(), this.#holdsStart, needs));
    // While it was measured, the text was shorter, and may have been scrolled back.
    if (scroller.scrollTop !== scrollTop) scroller.scrollTop = scrollTop;
  }

  /** Only while no room is taken. */
  #measure(): PaneLayout {
    const { scroller, sizer } = this.surface;
    const style = scroller.win.getComputedStyle(scroller);
    const block = this.#usualBlock();
    const text = this.#spanOf(block);
    const lineNumbers = block === sizer ? 0 : this.#spanOf(block.parentElement!).start - this.#spanOf(sizer).start;
    this.#pane = {
      width: scroller.clientWidth,
      padding: parseFloat(style.paddingInlineStart) + lineNumbers,
      textStart: text.start,
      textWidth: text.width,
      fontSize: parseFloat(style.fontSize),
    };
    return this.#pane;
  }

  #apply(room: Room | null): void {
    const pixels = (length: number | null | undefined): string => (typeof length === "number" ? `${length}px` : "");
    const pane = this.#pane;
    const movesText = room && pane && (room.textStart !== pane.textStart || room.textWidth !== pane.textWidth);
    this.#room = room;
    if (movesText) this.#moveText(room, pane);
    else this.surface.scroller.setCssStyles({ paddingInlineStart: "", paddingInlineEnd: "" });
    this.layerEl.setCssStyles({
      insetInlineStart: pixels(room?.cardStart),
      width: pixels(room?.cardWidth),
      height: "",
    });
    if (!room) this.layerEl.remove();
    else if (!this.layerEl.parentElement) this.surface.scroller.append(this.layerEl);
  }

  /** Line numbers or a theme may keep some of the room inside the padding, so it is corrected by where the text lands. */
  #moveText({ textStart, textWidth }: Room, pane: PaneLayout): void {
    const textEnd = textStart + textWidth;
    let [before, after] = [textStart, pane.width - textEnd];
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      this.surface.scroller.setCssStyles({ paddingInlineStart: `${before}px`, paddingInlineEnd: `${after}px` });
      const { start, width } = this.#spanOf(this.#usualBlock());
      const nextBefore = Math.max(0, before - (start - textStart));
      const nextAfter = Math.max(0, after - (textEnd - start - width));
      if (Math.abs(nextBefore - before) + Math.abs(nextAfter - after) < 1) return;
      [before, after] = [nextBefore, nextAfter];
    }
  }
}
