// The cards and labels beside one view. It keeps a card for each open thread near the viewport, and any card that holds a draft.
import { Platform } from "obsidian";
import { resembles } from "../../core/index/find-again";
import { isSettled } from "../../core/syntax/thread";
import type { CommentPlace, CommentRequest } from "../../ui/composer";
import { type Card, CARD, type CardHolder, type CardServices } from "./card";
import { cardFor } from "./change-card";
import { FITS_MARGIN } from "./chip";
import { Column } from "./column";
import { Labels } from "./labels";
import { MarginRoom } from "./margin-room";
import { MOST_CARDS, nearestThreads } from "./model/nearest-threads";
import { putOff } from "./model/put-off";
import type { MarginNeeds } from "./model/room";
import { type CardThread, extentInNote } from "./model/thread";
import { NewCard } from "./new-card";
import { boxOfPlace } from "./places";
import type { Surface } from "./surface";
import type { ThreadCard } from "./thread-card";

/** Stands for the offset of a thread that has gone, or has no comment yet. */
const NOT_IN_NOTE = -1;

interface Slot {
  card: ThreadCard;
  /** Where its mark starts in the note. */
  from: number;
  /** The top of its mark, in the scroller's content. */
  top: number;
}

interface PlacedThread {
  thread: CardThread;
  /** The top of its mark, in the window. */
  top: number;
}

/** A first comment that is not saved yet. */
interface Composing {
  card: NewCard;
  place: CommentPlace;
  top: number;
  /** The note has been edited since `top` was measured. */
  hasMoved: boolean;
}

export class Margin implements CardHolder {
  readonly labels: Labels;
  #slots: Slot[] = [];
  #composing: Composing[] = [];
  /** Where the marks of the active thread and of the one under the pointer start. */
  #activeAt: number | null = null;
  #hoveredAt: number | null = null;
  #frame = 0;
  #isDestroyed = false;
  /** There are more threads near the view than get a card, so scrolling changes which do. */
  #isCrowded = false;
  readonly #onScroll = (): void => {
    if (this.#isCrowded) this.refreshSoon();
    this.labels.place();
  };
  readonly #el = createDiv("inkmark-margin");
  readonly #room: MarginRoom;
  readonly #column: Column;
  readonly #resizes: ResizeObserver;

  constructor(
    readonly surface: Surface,
    private readonly services: CardServices,
  ) {
    this.#room = new MarginRoom(surface, this.#el);
    this.#column = new Column(this.#el, surface.scroller, () => this.labels.followCursor());
    this.labels = new Labels(surface, this.#room, this.#column, services);
    this.#resizes = new ResizeObserver(() => this.refreshSoon());
    this.#resizes.observe(surface.scroller);
    this.#resizes.observe(surface.sizer);
    // A card moves when it becomes active, so that waits for the click: moving on the press would spoil it.
    this.#el.addEventListener("click", ({ target }) => this.#activateCardAt(target));
    this.#el.addEventListener("focusin", ({ target }) => {
      if ((target as HTMLElement).matches(":focus-visible")) this.#activateCardAt(target);
    });
    this.#el.addEventListener("mouseover", ({ target }) => this.hover(this.#slotAt(target)?.card.thread ?? null));
    this.#el.addEventListener("mouseleave", () => this.hover(null));
    // The menu of the text below is of no use here.
    this.#el.addEventListener("contextmenu", (event) => event.stopPropagation());
    this.#el.addEventListener("focusout", () => this.refreshSoon());
    surface.scroller.addEventListener("scroll", this.#onScroll, { passive: true });
    this.refreshSoon();
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.surface.scroller.removeEventListener("scroll", this.#onScroll);
    this.surface.scroller.win.cancelAnimationFrame(this.#frame);
    this.#resizes.disconnect();
    this.surface.scroller.removeClass(FITS_MARGIN);
    this.clear();
  }

  /** For when the view shows another note, or the settings have changed. */
  clear(): void {
    this.#dropCards();
    this.labels.clear();
    this.#room.release();
  }

  refreshSoon(): void {
    // Removing a card that has the focus asks for this too, which would bring the margin back.
    if (this.#isDestroyed) return;
    this.#frame ||= this.surface.scroller.win.requestAnimationFrame(() => this.#refresh(true));
  }

  /** Follows an edit of the note. */
  mapOffsets(map: (offset: number) => number): void {
    for (const slot of this.#slots) if (slot.from !== NOT_IN_NOTE) slot.from = map(slot.from);
    if (this.#activeAt !== null && this.#activeAt !== NOT_IN_NOTE) this.#activeAt = map(this.#activeAt);
    for (const each of this.#composing) {
      if (!("view" in each.place)) continue;
      const { view, range } = each.place;
      each.place = { view, range: { from: map(range.from), to: map(range.to) } };
      each.hasMoved = true;
    }
  }

  get activeThread(): CardThread | undefined {
    return this.#slots.find(({ from }) => from === this.#activeAt)?.card.thread;
  }

  hasCardFor(thread: CardThread): boolean {
    return this.#slotOf(thread) !== undefined;
  }

  /** Makes a thread's card the active one, unless the user is at work in another. */
  follow(thread: CardThread | null): void {
    const from = thread && extentInNote(thread).from;
    if (from === this.#activeAt || this.#el.contains(this.#el.doc.activeElement)) return;
    this.#activeAt = from;
    this.refreshSoon();
  }

  hover(thread: CardThread | null): void {
    const from = thread && extentInNote(thread).from;
    if (from === this.#hoveredAt) return;
    this.#hoveredAt = from;
    this.#light();
  }

  /** Activates a thread's card and returns it, if the thread has one here. */
  open(thread: CardThread): ThreadCard | undefined {
    // In a crowd, only the active thread is sure to get one.
    this.#activeAt = extentInNote(thread).from;
    this.#refresh();
    const slot = this.#slotOf(thread);
    if (slot) this.#activate(slot);
    return slot?.card;
  }

  /** Opens the card for a first comment, unless the text would have to make way for it. */
  compose(request: CommentRequest): boolean {
    if (!this.#isAllowed() || !this.#room.isAtHand) return false;
    // A draft about other words keeps its card. One about these passes to the new card.
    this.#stopComposing((other) => !other.hasDraft || other.isAbout(request));
    const card = new NewCard(this.services, request, this);
    const { place } = request;
    this.#composing.push({ card, place, top: this.#inContent(boxOfPlace(place).top), hasMoved: false });
    this.#activeAt = null;
    this.#refresh();
    card.focus();
    return true;
  }

  afterEdit(): void {
    this.surface.focusText();
    this.refreshSoon();
  }

  leave(card: Card): void {
    this.#stopComposing((each) => each === card);
    this.#activeAt = null;
    this.afterEdit();
  }

  #isAllowed(): boolean {
    const isWanted = this.services.settings.value.cards.show === "margin" && !Platform.isPhone;
    return isWanted && this.surface.allowsMargin() && this.surface.scroller.offsetWidth > 0;
  }

  #slotOf(thread: CardThread): Slot | undefined {
    const { from } = extentInNote(thread);
    return this.#slots.find((slot) => slot.from === from);
  }

  #slotAt(target: EventTarget | null): Slot | undefined {
    const el = (target as Element).closest(CARD);
    return this.#slots.find(({ card }) => card.el === el);
  }

  #activateCardAt(target: EventTarget | null): void {
    const slot = this.#slotAt(target);
    if (slot) return this.#activate(slot);
    if (!this.#composing.some(({ card }) => card.hasFocus)) return;
    this.#activeAt = null;
    this.#arrange();
  }

  #activate(slot: Slot): void {
    this.#activeAt = slot.from;
    this.#arrange();
  }

  #inContent(top: number): number {
    const { scroller } = this.surface;
    return Math.round(top - scroller.getBoundingClientRect().top - scroller.clientTop + scroller.scrollTop);
  }

  #stopComposing(isOver: (card: NewCard) => boolean): void {
    const over = this.#composing.filter(({ card }) => isOver(card));
    this.#composing = this.#composing.filter((each) => !over.includes(each));
    for (const { card } of over) card.destroy();
  }

  /** The first comment that is being written, or else the latest. */
  get #composed(): Composing | undefined {
    return this.#composing.find(({ card }) => card.hasFocus) ?? this.#composing.at(-1);
  }

  #followWords(): void {
    for (const each of this.#composing) {
      const { place } = each;
      const start = each.hasMoved && "view" in place ? place.view.coordsAtPos(place.range.from) : null;
      if (start) Object.assign(each, { top: this.#inContent(start.top), hasMoved: false });
    }
  }

  #dropCards(): void {
    this.#stopComposing(() => true);
    this.#isCrowded = false;
    for (const { card } of this.#slots) card.destroy();
    this.#slots = [];
    this.#column.clear();
  }

  /** @param mayPutOff Cards that are out of sight may wait for the next frames. */
  #refresh(mayPutOff = false): void {
    this.surface.scroller.win.cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#stopComposing((card) => this.#isAbandoned(card));
    const isAllowed = this.#isAllowed();
    const hadFocus = this.#slots.some(({ card }) => card.hasFocus);
    const isInUse = this.#composing.length > 0 || this.#slots.some(({ card }) => card.hasDraft);
    const cards = isAllowed && (isInUse || this.surface.hasOpenThread());
    const labels = this.#roomForLabels(cards);
    if (isAllowed || labels === "wanted") this.#room.update({ cards, labels });
    else if (this.#room.isTaken) this.#room.release();
    // Before the first change is there, or its chip would show for a moment and push the text aside.
    this.surface.scroller.toggleClass(FITS_MARGIN, isAllowed && this.#room.canHoldCards);
    if (this.#room.holdsCards) this.#matchThreads(mayPutOff);
    else this.#dropCards();
    // The last card has gone with the focus in it, and Undo must still be heard.
    if (hadFocus && !this.#room.holdsCards) this.surface.focusText();
    this.#arrange();
    this.labels.refresh();
  }

  /** Labels that come and go with the cursor are not worth shorter lines. */
  #roomForLabels(hasCards: boolean): MarginNeeds["labels"] {
    const { surface } = this;
    const { labels } = this.services.settings.value.cards;
    const mayTakeRoom = labels === "always" || (labels === "cursor" && hasCards);
    if (!mayTakeRoom || Platform.isPhone || !surface.allowsLabels() || surface.scroller.offsetWidth === 0)
      return "none";
    if (!surface.hasAnnotation()) return "none";
    return labels === "always" ? "wanted" : "if-free";
  }

  /** An empty new card closes once the focus has gone elsewhere. */
  #isAbandoned(card: NewCard): boolean {
    return card.el.isConnected && !card.hasDraft && !card.hasFocus;
  }

  /** Everything is measured before any card is made, so that the page is laid out once. */
  #matchThreads(mayPutOff: boolean): void {
    const inUse = new Set(this.#slots.filter((slot) => this.#followIfInUse(slot)));
    const origin = this.#inContent(0);
    const placed = this.#placeThreads();
    this.#followWords();
    const spare = new Map(this.#slots.map((slot) => [slot.from, slot]));
    const later = new Set(mayPutOff ? this.#forLater(placed, spare) : []);
    if (later.size > 0) this.refreshSoon();
    const now = placed.filter((each) => !later.has(each));
    const starts = new Set(placed.map(({ thread }) => extentInNote(thread).from));
    // An edit across a mark's start leaves no offset to know its card by.
    const adrift = new Set(this.#slots.filter((slot) => !starts.has(slot.from) && !inUse.has(slot)));
    const slots = now.map(({ thread, top }) => {
      const { from } = extentInNote(thread);
      const isItsCard = ({ card }: Slot): boolean =>
        card.thread.path === thread.path && resembles(card.thread.mark, thread.mark);
      const old = [spare.get(from) ?? [], ...adrift].flat().find(isItsCard);
      const slot = old ?? this.#newSlot(thread);
      spare.delete(from);
      adrift.delete(slot);
      slot.from = from;
      slot.card.thread = thread;
      slot.top = Math.round(origin + top);
      return slot;
    });
    const kept = new Set([...slots, ...inUse]);
    for (const { card } of this.#slots.filter((slot) => !kept.has(slot))) {
      if (card.hasFocus) this.surface.focusText();
      card.destroy();
    }
    this.#slots = [...kept];
  }

  #placeThreads(): PlacedThread[] {
    const open = this.surface.threadsNearView().filter(({ thread }) => !isSettled(thread.mark));
    this.#isCrowded = open.length > MOST_CARDS;
    const { top, bottom } = this.surface.scroller.getBoundingClientRect();
    const nearest = nearestThreads(
      open,
      (top + bottom) / 2,
      ({ thread }) => extentInNote(thread).from === this.#activeAt,
    );
    return nearest.map(({ thread, measureTop }) => ({ thread, top: measureTop() }));
  }

  /** A view that has just opened or jumped gets all its cards at once, so that they do not shuffle into place. */
  #forLater(placed: readonly PlacedThread[], slots: ReadonlyMap<number, Slot>): PlacedThread[] {
    const lacking = placed.filter(({ thread }) => !slots.has(extentInNote(thread).from));
    return lacking.length < placed.length ? putOff(lacking, this.surface.scroller.getBoundingClientRect()) : [];
  }

  #newSlot(thread: CardThread): Slot {
    return { card: cardFor(this.services, thread, this), from: extentInNote(thread).from, top: 0 };
  }

  /** A card that is in use stays wherever its thread has gone. With a draft it stays even if its thread is no more. */
  #followIfInUse(slot: Slot): boolean {
    const { card } = slot;
    if (!card.hasDraft && !card.hasFocus) return false;
    const now = this.surface.follow(card.thread, slot.from);
    const from = now ? extentInNote(now).from : NOT_IN_NOTE;
    if (this.#activeAt === slot.from) this.#activeAt = from;
    slot.from = from;
    if (now) card.thread = now;
    return card.hasDraft || (now !== null && !isSettled(now.mark));
  }

  #arrange(): void {
    const composing = this.#composing.map((each) => ({ ...each, from: NOT_IN_NOTE }));
    const entries = [...this.#slots, ...composing].sort((a, b) => a.top - b.top || a.from - b.from);
    const active = entries.find(({ from }) => from === this.#activeAt)?.card ?? this.#composed?.card ?? null;
    for (const { card } of entries) card.setActive(card === active);
    this.#column.set(entries, active);
    this.#light();
  }

  #light(): void {
    for (const { card, from } of this.#slots) card.el.toggleClass("is-lit", from === this.#hoveredAt);
    const lit = this.#slots.filter(
      ({ from }) => from !== NOT_IN_NOTE && (from === this.#hoveredAt || from === this.#activeAt),
    );
    this.surface.light(
      lit.map(({ card }) => card.thread),
      this.#composed?.place ?? null,
    );
  }
}
