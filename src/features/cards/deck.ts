// Decides where a card opens, and connects the pointer and the keyboard in the text with the cards beside it.
import { Component, type MarkdownView, Platform } from "obsidian";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import { isOnWholeNote } from "../../core/syntax/identifier";
import { isSettled } from "../../core/syntax/thread";
import type { MarkNode } from "../../core/syntax/types";
import { closest } from "../../render/closest";
import type { CommentRequest, Composer, WordingRequest } from "../../ui/composer";
import { watchEachDocument } from "../../ui/each-document";
import type { ReachedComment } from "../../ui/jumper";
import { CONTROLS } from "../../ui/marking";
import { markdownViews } from "../../vault/notes";
import { anchorOfChip, bringIntoView } from "./bring-into-view";
import type { Card, CardHolder, CardServices } from "./card";
import { cardFor } from "./change-card";
import { CHIP } from "./chip";
import type { Margin } from "./margin";
import { findThread, takesReplies, type CardThread } from "./model/thread";
import { NewCard } from "./new-card";
import { boxOfPlace, elementOfPlace, THREAD_PART, threadDrawnAs, threadOfPlace } from "./places";
import { CardPopover, type PopoverAnchor } from "./popover";
import { EMBEDDED } from "./surface";
import { ThreadCard } from "./thread-card";
import { MarkTooltip } from "./tooltip";
import { WordingCard } from "./wording-card";

export class Deck extends Component implements Composer {
  readonly margins = new Set<Margin>();
  #popover: CardPopover | null = null;
  #pressedChange: { margin: Margin; thread: CardThread } | null = null;
  readonly #tooltip: MarkTooltip;

  constructor(private readonly services: CardServices) {
    super();
    this.#tooltip = new MarkTooltip(services);
  }

  override onload(): void {
    this.addChild(this.#tooltip);
    watchEachDocument(this.services.app, this, (doc, watcher) => this.listenIn(doc, watcher));
  }

  listenIn(doc: Document, watcher: Component): void {
    // These come first, or a press on a chip would open the table cell or the callout around it.
    const first = { capture: true };
    watcher.registerDomEvent(doc, "mousedown", (event) => this.#takeIfOnChip(event), first);
    watcher.registerDomEvent(doc, "mousedown", (event) => this.#notePressedChange(event), first);
    for (const type of ["pointerdown", "pointermove"] as const)
      watcher.registerDomEvent(doc, type, (event) => this.#tooltip.followPointer(event), first);
    watcher.registerDomEvent(doc, "input", () => this.#tooltip.hideNames(), first);
    watcher.registerDomEvent(doc, "mouseup", () => this.#followPressedChange(), first);
    watcher.registerDomEvent(doc, "click", (event) => this.#onClick(event), first);
    watcher.registerDomEvent(doc, "keydown", (event) => this.#onKey(event), first);
    watcher.registerDomEvent(doc, "mouseover", (event) => this.#pointAt(event));
    watcher.registerDomEvent(doc, "focusin", (event) => this.#pointAt(event));
    watcher.registerDomEvent(doc, "selectionchange", () => this.margins.forEach(({ labels }) => labels.followCursor()));
    watcher.registerDomEvent(doc, "scroll", () => this.#tooltip.place(), { capture: true, passive: true });
  }

  open(request: CommentRequest): void {
    const { place } = request;
    const el = elementOfPlace(place);
    if (!el) return;
    const anchor = { el, box: boxOfPlace(place) };
    const thread = request.answers && threadOfPlace(place, request.answers);
    if (thread && takesReplies(thread.mark)) {
      this.#openThread("view" in place ? thread : this.#inNote(thread, el), anchor).focus();
    } else if (!this.#marginAround(el)?.compose(request)) {
      this.#showPopover(anchor, (holder) => new NewCard(this.services, request, holder)).focus();
    }
  }

  /** It opens under its words even where there is a margin, since the eye is on them. */
  askForWording(request: WordingRequest): void {
    const el = elementOfPlace(request.place);
    if (!el) return;
    const anchor = { el, box: boxOfPlace(request.place) };
    this.#showPopover(anchor, (holder) => new WordingCard(this.services, request, holder)).focus();
  }

  async focusCard(view: MarkdownView, syntax: NoteSyntax, mark: MarkNode): Promise<boolean> {
    // Reading view then has no chips to find it by.
    if (view.getMode() === "preview" && this.services.settings.value.cards.show === "text") return false;
    const shown = await bringIntoView(view, syntax, mark);
    if (!shown) return false;
    this.#closePopover();
    this.#openThread(shown.thread, shown.anchor).el.focus({ preventScroll: true });
    return true;
  }

  showComment({ view, syntax, mark, beside }: ReachedComment): void {
    const { left, top, bottom } = beside.getBoundingClientRect();
    // In a note that shows no text, it is beside the whole view.
    const box = { left, top, bottom: beside === view.previewMode.containerEl ? top : bottom };
    // The element itself may be replaced when its section is painted again.
    const el = beside.closest<HTMLElement>(".markdown-preview-sizer") ?? beside;
    this.#openThread({ path: view.file?.path ?? "", syntax, offset: 0, mark }, { el, box });
  }

  activeMark(view: MarkdownView, syntax: NoteSyntax): MarkNode | null {
    const isInView = ({ surface }: Margin): boolean =>
      view.containerEl.contains(surface.sizer) && surface.sizer.isShown();
    const card = this.#popover?.card;
    const thread = card instanceof ThreadCard ? card.thread : [...this.margins].find(isInView)?.activeThread;
    return thread && thread.path === view.file?.path ? findThread(thread, syntax) : null;
  }

  /** An embed has no part in the margin of the note that shows it. A table cell's editor has no margin of its own. */
  #marginAround(el: HTMLElement): Margin | undefined {
    const around = ({ surface }: Margin): boolean => surface.sizer.contains(el) && surface.allowsMargin();
    return el.closest(EMBEDDED) ? undefined : [...this.margins].find(around);
  }

  #inNote(drawn: CardThread, el: HTMLElement): CardThread {
    return this.#marginAround(el)?.surface.resolve(drawn, el) ?? drawn;
  }

  #threadShownBy(el: HTMLElement | null): CardThread | null {
    const drawn = el && threadDrawnAs(el);
    return drawn ? this.#inNote(drawn, el) : null;
  }

  #openThread(thread: CardThread, anchor: PopoverAnchor): Card {
    const margin = this.#marginAround(anchor.el);
    const handOver = (now: CardThread): boolean => margin?.open(now) !== undefined;
    return (
      margin?.open(thread) ??
      this.#showPopover({ ...anchor, handOver }, (holder) => cardFor(this.services, thread, holder))
    );
  }

  #closePopover(): void {
    if (this.#popover) this.removeChild(this.#popover);
    this.#popover = null;
  }

  #showPopover(anchor: PopoverAnchor, makeCard: (holder: CardHolder) => Card): Card {
    this.#closePopover();
    this.#tooltip.hide();
    const popover: CardPopover = new CardPopover(this.services, anchor, makeCard, () => {
      this.removeChild(popover);
      if (this.#popover === popover) this.#popover = null;
    });
    this.#popover = this.addChild(popover);
    return popover.card;
  }

  /** Keeps an event on a chip from everything else, and returns the chip. */
  #takeIfOnChip(event: Event): HTMLElement | null {
    const chip = closest(event.target, CHIP);
    if (!chip) return null;
    event.preventDefault();
    event.stopPropagation();
    return chip;
  }

  #openChip(chip: HTMLElement): void {
    const thread = this.#threadShownBy(chip);
    if (!thread) return;
    const anchor = anchorOfChip(chip);
    this.#focusTabAround(chip);
    this.#openThread(thread, anchor).el.focus({ preventScroll: true });
  }

  /** A press on a chip moves no focus. A card would give it back to the pane that had it, and a walk would go on there. */
  #focusTabAround(el: HTMLElement): void {
    const { app } = this.services;
    const own = markdownViews(app).find(({ containerEl }) => containerEl.contains(el));
    const isElsewhere = closest(el.doc.activeElement, ".workspace-leaf")?.contains(el) === false;
    if (own && isElsewhere) app.workspace.setActiveLeaf(own.leaf, { focus: true });
  }

  /** At the press, since a callout or a table's cell then gives way to its source. */
  #notePressedChange({ target }: MouseEvent): void {
    const el = closest(target, ".cm-content .inkmark-change") && closest(target, THREAD_PART);
    const margin = el && this.#marginAround(el);
    const thread = this.#threadShownBy(el);
    this.#pressedChange = margin && thread ? { margin, thread } : null;
  }

  /** It waits for the cursor, which may land between two changes or at the start of a callout, and then overrules it. */
  #followPressedChange(): void {
    const pressed = this.#pressedChange;
    this.#pressedChange = null;
    if (pressed) window.setTimeout(() => pressed.margin.follow(pressed.thread));
  }

  #onClick(event: MouseEvent): void {
    const chip = this.#takeIfOnChip(event);
    if (chip) return this.#openChip(chip);
    // In an editor, the cursor decides which card is active.
    const el = closest(event.target, ".markdown-preview-sizer *");
    if (el) this.#followClickedWords(el);
    this.#pointAt(event);
  }

  /** Without a card in the margin, a change's words open its card, as its chip does. On a phone, so do commented words. */
  #followClickedWords(el: HTMLElement): void {
    const words = closest(el, THREAD_PART);
    const thread = this.#threadShownBy(words);
    const margin = this.#marginAround(el);
    margin?.follow(thread);
    if (!words || !thread || isSettled(thread.mark) || isOnWholeNote(thread.mark) || margin?.hasCardFor(thread)) return;
    const isForOther = el.closest(CONTROLS) !== null || !el.doc.getSelection()?.isCollapsed;
    if (isForOther || (thread.mark.kind !== "change" && !Platform.isPhone)) return;
    this.#openThread(thread, { el: words, box: words.getBoundingClientRect() });
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === "Escape") this.#tooltip.hide();
    else this.#tooltip.hideNames();
    const chip = event.key === "Enter" || event.key === " " ? this.#takeIfOnChip(event) : null;
    if (chip) this.#openChip(chip);
  }

  /** Lights the card of what is pointed at. Without a card in view, a rendered mark shows its comments by itself. */
  #pointAt(event: Event): void {
    const { target } = event;
    if (closest(target, ".inkmark-popover, .inkmark-margin")) return;
    const el = closest(target, THREAD_PART);
    const thread = this.#threadShownBy(el);
    const margin = el && this.#marginAround(el);
    for (const each of this.margins) each.hover(each === margin ? thread : null);
    const hasCardInView = this.#popover !== null || (thread !== null && margin?.hasCardFor(thread));
    this.#tooltip.pointAt(event, hasCardInView ? null : closest(target, ".inkmark-commented"));
  }
}
