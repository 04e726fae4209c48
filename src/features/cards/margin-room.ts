// Makes room for the margin by padding the scroller, which works whatever a theme does with the column inside it.
import { roomFor, type PaneLayout, type Room } from "./model/room";
import type { Surface } from "./surface";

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

  /** Whether a card fits beside the text as that is now. */
  get isAtHand(): boolean {
    if (this.#room) return true;
    const pane = this.#measure();
    return roomFor(pane, true)?.textWidth === pane.textWidth;
  }

  /** The next margin is laid out afresh, as for a note that was just opened. */
  reset(): void {
    this.#widths = "";
  }

  /** Takes the room or gives it back. */
  update(isNeeded: boolean): void {
    const isResized = this.#widths !== this.#currentWidths();
    if (isResized) this.#holdsStart = false;
    if (isResized && (isNeeded || this.#room)) this.#layOut(isNeeded);
    else if (isNeeded !== this.isTaken && (this.#room || roomFor(this.#pane ?? this.#measure(), this.#holdsStart))) {
      const scrolled = this.surface.keepStill(() => this.#layOut(isNeeded));
      // A short note could not scroll that far by itself.
      this.layerEl.style.height = scrolled > 0 ? `calc(100% + ${Math.ceil(scrolled)}px)` : "";
    } else if (isResized) this.#pane = null;
    this.#holdsStart ||= !isNeeded;
    this.#widths = this.#currentWidths();
  }

  release(): void {
    this.#apply(null);
    this.reset();
  }

  #currentWidths(): string {
    return `${this.surface.scroller.offsetWidth} ${this.surface.sizer.offsetWidth}`;
  }

  #layOut(isNeeded: boolean): void {
    const { scroller } = this.surface;
    const { scrollTop } = scroller;
    this.#apply(null);
    if (isNeeded) this.#apply(roomFor(this.#measure(), this.#holdsStart));
    // While it was measured, the text was shorter, and may have been scrolled back.
    if (scroller.scrollTop !== scrollTop) scroller.scrollTop = scrollTop;
  }

  /** Only while no room is taken. */
  #measure(): PaneLayout {
    const { scroller, sizer } = this.surface;
    const style = scroller.win.getComputedStyle(scroller);
    const outer = scroller.getBoundingClientRect();
    const text = sizer.getBoundingClientRect();
    const left = outer.left + scroller.clientLeft;
    this.#pane = {
      width: scroller.clientWidth,
      padding: parseFloat(style.paddingInlineStart),
      textStart: style.direction === "rtl" ? left + scroller.clientWidth - text.right : text.left - left,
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
    this.surface.scroller.setCssStyles({
      paddingInlineStart: pixels(movesText ? room.textStart : null),
      paddingInlineEnd: pixels(movesText ? pane.width - room.textStart - room.textWidth : null),
    });
    this.layerEl.setCssStyles({
      insetInlineStart: pixels(room?.cardStart),
      width: pixels(room?.cardWidth),
      height: "",
    });
    if (!room) this.layerEl.remove();
    else if (!this.layerEl.parentElement) this.surface.scroller.append(this.layerEl);
  }
}
