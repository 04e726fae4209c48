// Holds a card where there is no margin: under its chip, or on a phone as a sheet above the keyboard.
import { Component, debounce, Platform } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { outsideFrame, placeUnder, visibleScreen, watchScreen } from "../../ui/popup";
import { editorOutsideTabs, readNote } from "../../vault/notes";
import type { Card, CardHolder, CardServices } from "./card";
import { hasCard, threadIn, type CardThread } from "./model/thread";
import type { Box } from "./places";
import { ThreadCard } from "./thread-card";

const AFTER_TYPING_MS = 200;

export interface PopoverAnchor {
  /** An element of the view that the popover belongs to. */
  el: HTMLElement;
  box: Box;
  /** Opens a thread in the margin, and returns whether it has a card there. */
  handOver?: (thread: CardThread) => boolean;
}

export class CardPopover extends Component implements CardHolder {
  readonly card: Card;
  readonly #el = createDiv(Platform.isPhone ? "inkmark-sheet" : "inkmark-card-popover");
  readonly #scroller: HTMLElement;
  readonly #box: Box;
  readonly #scrolledTo: number;
  readonly #focusedBefore: Element | null;

  /** @param close Removes this from its parent. */
  constructor(
    private readonly services: CardServices,
    private readonly anchor: PopoverAnchor,
    makeCard: (holder: CardHolder) => Card,
    private readonly close: () => void,
  ) {
    super();
    const { el, box } = outsideFrame(anchor.el, anchor.box);
    this.#box = box;
    this.#scroller =
      el.closest<HTMLElement>(".markdown-reading-view > *, .view-content > * > * > .cm-scroller") ?? el.doc.body;
    this.#scrolledTo = this.#scroller.scrollTop;
    this.#focusedBefore = anchor.el.doc.activeElement;
    this.card = makeCard(this);
  }

  override onload(): void {
    const { doc, win } = this.#scroller;
    const { workspace, vault } = this.services.app;
    this.#el.append(this.card.el);
    this.card.setActive(true);
    doc.body.append(this.#el);
    this.#place();

    const place = (): void => this.#place();
    const sizes = new (win as typeof window).ResizeObserver(place);
    sizes.observe(this.card.bodyEl);
    this.register(() => sizes.disconnect());
    this.registerDomEvent(this.#scroller, "scroll", place, { passive: true });
    watchScreen(this, win, place);
    // These differ where the text is in an iframe.
    for (const each of new Set([doc, this.anchor.el.doc])) {
      this.registerDomEvent(each, "pointerdown", (event) => this.#closeIfOutside(event), { capture: true });
      this.registerDomEvent(each, "keydown", (event) => {
        // A shortcut leaves the card open, since it may be Undo for the card's last edit.
        if (!event.ctrlKey && !event.metaKey) this.#closeIfOutside(event);
      });
    }

    const follow = debounce(() => void this.#followNote(), AFTER_TYPING_MS, true);
    this.register(() => follow.cancel());
    this.registerEvent(workspace.on("editor-change", follow));
    this.registerEvent(vault.on("modify", follow));
    const shownFile = workspace.getActiveFile();
    this.registerEvent(workspace.on("file-open", (file) => file !== shownFile && this.close()));
    this.registerEvent(workspace.on("layout-change", () => !this.#scroller.isShown() && this.close()));
  }

  override onunload(): void {
    this.card.destroy();
    this.#el.remove();
  }

  afterEdit(): void {
    this.#giveFocusBack();
    void this.#followNote();
  }

  leave(): void {
    this.#giveFocusBack();
    this.close();
  }

  #giveFocusBack(): void {
    const before = this.#focusedBefore as HTMLElement | null;
    const target = before?.isConnected
      ? before
      : (this.#scroller.querySelector<HTMLElement>(":scope > .cm-sizer .cm-content") ?? this.#scroller);
    target.focus({ preventScroll: true });
  }

  #closeIfOutside({ target }: Event): void {
    if (!this.#el.contains(target as Node) && !this.card.hasDraft) this.close();
  }

  async #followNote(): Promise<void> {
    const { card } = this;
    if (!(card instanceof ThreadCard)) return;
    const { app } = this.services;
    const file = app.vault.getFileByPath(card.thread.path);
    const inCanvasCard = editorOutsideTabs(app, card.thread.path)?.getValue();
    const text = inCanvasCard ?? (file ? await readNote(app, file).catch(() => null) : "");
    if (text === null) return;
    const now = threadIn(card.thread, NoteSyntax.of(text));
    const isThere = now !== null && hasCard(now.syntax, now.mark, true);
    if (isThere) card.thread = now;
    // A thread that is open again goes back to the margin.
    if (!card.hasDraft && (!isThere || this.anchor.handOver?.(now))) this.close();
  }

  #place(): void {
    const { win } = this.#scroller;
    const seenTo = visibleScreen(win).bottom;
    this.#el.setCssProps({ "--inkmark-covered": `${Math.max(0, win.innerHeight - seenTo)}px` });
    if (Platform.isPhone) return;
    const scrolled = this.#scroller.scrollTop - this.#scrolledTo;
    const [top, bottom] = [this.#box.top - scrolled, this.#box.bottom - scrolled];
    if (scrolled !== 0 && (bottom < 0 || top > seenTo) && !this.card.hasDraft) return this.close();
    placeUnder(this.#el, { left: this.#box.left, top, bottom }, this.#scroller.getBoundingClientRect());
  }
}
