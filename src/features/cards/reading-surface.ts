// The margin of Reading view. It finds threads by their chips, which the reading painter draws.
import { Component, type MarkdownView } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { normalizeLineEnds } from "../../core/text/lines";
import type { CardServices } from "./card";
import { CHIP } from "./chip";
import { LitText, topOfShown } from "./lit-text";
import { Margin } from "./margin";
import { holdsAnnotation, holdsOpenThread } from "./model/note-search";
import { type CardThread, threadIn } from "./model/thread";
import { renderedThreadOf, THREAD_TEXT } from "./rendered-threads";
import { EMBEDDED, type ThreadNearView, type Surface } from "./surface";

/** Cards exist for this many pixels above and below the view, and are renewed once half of that is scrolled. */
const REACH = 800;

class ReadingSurface implements Surface {
  #parsed: { raw: string; syntax: NoteSyntax } | null = null;
  /** The first elements of the threads near the view, by where their marks start. */
  #chips = new Map<number, HTMLElement>();
  /** The painter has a parse of its own. Comparing two long texts for each chip would cost a frame. */
  readonly #sameTexts = new WeakMap<NoteSyntax, NoteSyntax>();
  readonly #litText = new LitText();

  constructor(
    private readonly view: MarkdownView,
    private readonly services: CardServices,
    readonly scroller: HTMLElement,
    readonly sizer: HTMLElement,
  ) {}

  blocks(): Element[] {
    return Array.from(this.sizer.children);
  }

  /** Reading view keeps the height of each section, and measures again only when it is resized. */
  textResized(): void {
    if (this.scroller.isShown()) this.view.onResize();
  }

  allowsMargin(): boolean {
    return this.view.getMode() === "preview";
  }

  allowsLabels(): boolean {
    return this.allowsMargin();
  }

  hasOpenThread(): boolean {
    return holdsOpenThread(this.services.settings.value.cards.standalone)(this.#syntax);
  }

  hasAnnotation(): boolean {
    return holdsAnnotation(this.#syntax);
  }

  threadsNearView(): ThreadNearView[] {
    const box = this.scroller.getBoundingClientRect();
    const placed: ThreadNearView[] = [];
    this.#chips = new Map();
    const seen = new Set<MarkNode>();
    // The chip of a long mark may lie in a section that is not rendered yet.
    for (const chip of this.sizer.findAll(`${CHIP}, ${THREAD_TEXT}`)) {
      const drawn = chip.closest(EMBEDDED) ? undefined : renderedThreadOf(chip);
      if (drawn && seen.has(drawn.mark)) continue;
      if (drawn) seen.add(drawn.mark);
      const top = drawn ? topOfShown(chip) : -Infinity;
      const thread = drawn && top > box.top - REACH && top < box.bottom + REACH ? this.resolve(drawn) : null;
      if (!thread || this.#chips.has(thread.mark.from)) continue;
      this.#chips.set(thread.mark.from, chip);
      placed.push({ thread, measureTop: () => top });
    }
    return placed;
  }

  follow(thread: CardThread): CardThread | null {
    return this.resolve(thread);
  }

  /** A section is painted again a moment after its note changes, and until then its threads are of the old text. */
  resolve(thread: CardThread): CardThread | null {
    if (thread.path !== this.view.file?.path) return null;
    const syntax = this.#syntax;
    if (this.#sameTexts.get(thread.syntax) !== syntax && thread.syntax.text !== syntax.text)
      return threadIn(thread, syntax);
    this.#sameTexts.set(thread.syntax, syntax);
    return thread;
  }

  light(threads: readonly CardThread[]): void {
    this.#litText.set(threads.flatMap(({ mark }) => this.#chips.get(mark.from) ?? []));
  }

  keepStill(change: () => void): number {
    const { scroller } = this;
    const { top } = scroller.getBoundingClientRect();
    const held = Array.from(this.sizer.children).find((section) => section.getBoundingClientRect().top >= top);
    const before = held?.getBoundingClientRect().top ?? 0;
    change();
    scroller.scrollBy(0, (held?.getBoundingClientRect().top ?? 0) - before);
    return 0;
  }

  focusText(): void {
    this.scroller.focus({ preventScroll: true });
  }

  get #syntax(): NoteSyntax {
    const raw = this.view.previewMode.get();
    if (this.#parsed?.raw !== raw) this.#parsed = { raw, syntax: new NoteSyntax(normalizeLineEnds(raw)) };
    return this.#parsed.syntax;
  }
}

/** Keeps a margin beside one tab's Reading view. */
export class ReadingMargin extends Component {
  constructor(
    private readonly view: MarkdownView,
    private readonly services: CardServices,
    private readonly margins: Set<Margin>,
  ) {
    super();
  }

  override onload(): void {
    const { view, services } = this;
    const scroller = view.previewMode.containerEl.querySelector<HTMLElement>(".markdown-preview-view");
    const sizer = scroller?.querySelector<HTMLElement>(".markdown-preview-sizer");
    if (!scroller || !sizer) return;
    const margin = new Margin(new ReadingSurface(view, services, scroller, sizer), services);
    this.margins.add(margin);

    let { file } = view;
    const sections = new MutationObserver(() => {
      if (view.file !== file) margin.clear();
      file = view.file;
      margin.refreshSoon();
    });
    sections.observe(sizer, { childList: true, subtree: true });
    let renewedAt = 0;
    const onScroll = (): void => {
      if (Math.abs(scroller.scrollTop - renewedAt) < REACH / 2) return;
      renewedAt = scroller.scrollTop;
      margin.refreshSoon();
    };
    this.registerDomEvent(scroller, "scroll", onScroll, { passive: true });
    this.register(
      services.settings.watch(
        ({ cards }) => cards,
        () => {
          margin.clear();
          margin.refreshSoon();
        },
      ),
    );
    this.register(() => {
      sections.disconnect();
      this.margins.delete(margin);
      margin.destroy();
    });
  }
}
