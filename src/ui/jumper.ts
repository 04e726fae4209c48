import { type App, Component, MarkdownView, Notice, type PaneType } from "obsidian";
import { Emitter } from "../core/emitter";
import { guessMark } from "../core/index/find-again";
import type { IndexedMark } from "../core/index/indexed-note";
import type { Span, SpanRequest, SpanSource } from "../core/looks/span";
import { nearestText } from "../core/rendered/nearest-text";
import { footnoteAround } from "../core/syntax/footnotes";
import { NoteSyntax } from "../core/syntax/note-syntax";
import type { MarkNode } from "../core/syntax/types";
import { normalizeLineEnds } from "../core/text/lines";
import type { Range } from "../core/text/ranges";
import { errorMessage, hash } from "../core/text/strings";
import { t } from "../i18n";
import type { ReadingPainter } from "../render/reading/painter";
import type { SpanRegistry } from "../render/span-registry";
import { viewOf } from "../vault/editor-view";
import type { Indexer } from "../vault/indexer";
import { HoldInView, isInSight } from "./hold-in-view";
import { openNote } from "./open-note";
import { unfoldAround, unfoldInEditor, unfoldInReading } from "./unfold";

const FLASH = "inkmark-flash";
const FLASH_MS = 1200;
const RENDER_POLL_MS = 40;
/** How long a mark may take to be rendered. */
const RENDER_MS = 3000;
/** A section that is still not in the page after this many checks is scrolled to again. */
const CHECKS_TO_RENDER = 8;
/** More pixels than any note is tall. */
const FAR_DOWN = 1e9;

export interface ReachedComment {
  view: MarkdownView;
  syntax: NoteSyntax;
  mark: MarkNode;
  /** The nearest thing that shows. */
  beside: HTMLElement;
}

/** Opens a mark's note and selects and flashes the mark. The flash is a span like any other, so both painters draw it. */
export class Jumper extends Component implements SpanSource {
  /** A jump has come to a stand-alone comment in Reading view, where only a card can show it. */
  readonly commentReached = new Emitter<ReachedComment>();
  #hold: HoldInView | null = null;
  #flash: (Range & { path: string; text: string; reading: boolean }) | null = null;
  #endFlash = (): void => {};
  #timer = 0;
  /** Counts jumps, so that a slow one gives way to a later one. */
  #turn = 0;
  /** A second click waits for the first one's tab, which holds the previous note's text until it has loaded. */
  #opening: Promise<unknown> = Promise.resolve();
  readonly #app: App;
  readonly #indexer: Indexer;
  readonly #registry: SpanRegistry;
  readonly #readingPainter: ReadingPainter;

  constructor(app: App, indexer: Indexer, registry: SpanRegistry, readingPainter: ReadingPainter) {
    super();
    this.#app = app;
    this.#indexer = indexer;
    this.#registry = registry;
    this.#readingPainter = readingPainter;
  }

  override onload(): void {
    this.register(this.#registry.add(this));
  }

  override onunload(): void {
    this.#turn++;
    this.#endFlash();
    this.#hold?.unload();
  }

  spans({ path, view, syntax, offset }: SpanRequest): Span[] {
    const flash = this.#flash;
    if (flash?.path !== path || flash.reading !== (view === "reading")) return [];
    const from = flash.from - offset;
    const to = flash.to - offset;
    // The text differs after an edit, and in a table cell's editor.
    return from >= 0 && syntax.text.slice(from, to) === flash.text ? [{ from, to, classes: [FLASH] }] : [];
  }

  mayDraw(): boolean {
    return this.#flash?.reading ?? false;
  }

  async jump(listed: IndexedMark, where: PaneType | boolean = false, focus = true): Promise<void> {
    this.#turn++;
    const turn = this.#turn;
    const { path } = listed.note;
    const file = this.#app.vault.getFileByPath(path);
    if (!file) {
      new Notice(t("“{path}” no longer exists.", { path }));
      return;
    }
    try {
      const opened = this.#opening.then(() => openNote(this.#app, file, { where, focus }));
      this.#opening = opened.catch(() => {});
      const view = await opened;
      const syntax = new NoteSyntax(normalizeLineEnds(view?.getViewData() ?? ""));
      // The note may have changed without the index hearing of it.
      if (view && hash(syntax.text) !== listed.note.hash) void this.#indexer.refresh(file);
      const mark = guessMark(listed, syntax, await this.#indexer.marksOf(syntax, path));
      if (!view || turn !== this.#turn) return;
      if (mark) return await this.show(view, syntax, mark);
      view.setEphemeralState({ line: Math.min(listed.line, syntax.lines.count) - 1 });
      new Notice(t("That mark is no longer in the note."));
    } catch (error) {
      new Notice(t("“{path}” could not be opened: {error}", { path, error: errorMessage(error) }));
    }
  }

  /** Selects and flashes a mark of the note in a view. */
  async show(view: MarkdownView, syntax: NoteSyntax, mark: MarkNode): Promise<void> {
    this.#turn++;
    const path = view.file?.path ?? "";
    const reading = view.getMode() === "preview";
    this.#endFlash();
    this.#hold?.unload();
    // Reading view shows nothing of a mark that wraps no text.
    const shown = reading && mark.kind === "comment" ? nearestText(syntax, mark.from) : mark;
    if (!shown) return this.commentReached.emit({ view, syntax, mark, beside: view.previewMode.containerEl });
    const { from, to } = shown;
    this.#flash = { path, reading, from, to, text: syntax.text.slice(from, to) };
    if (reading) return this.#showRendered(view, syntax, mark, shown);
    this.#showInEditor(view, mark);
    this.#fadeLater(() => this.#registry.repaint(path));
  }

  #showInEditor(view: MarkdownView, mark: MarkNode): void {
    const { editor } = view;
    unfoldInEditor(editor, mark);
    editor.setSelection(editor.offsetToPos(mark.textFrom), editor.offsetToPos(mark.innerTo));
    const scroll = (): void => {
      const from = editor.getCursor("from");
      // The middle of a long mark could leave its start out of sight.
      editor.scrollIntoView({ from, to: mark.line < mark.endLine ? from : editor.getCursor("to") }, true);
    };
    scroll();
    const cm = viewOf(editor);
    if (!cm) return;
    // The selection follows the mark through any edit.
    this.#holdInView(view, () => {
      const start = cm.coordsAtPos(cm.state.selection.main.from);
      if (!start || !isInSight(start, cm.scrollDOM)) scroll();
    });
  }

  /** A section is rendered only once it has been scrolled to, and may be painted again, which drops the selection. */
  async #showRendered(view: MarkdownView, syntax: NoteSyntax, mark: MarkNode, shown: Range): Promise<void> {
    const isComment = mark.kind === "comment";
    const start = isComment ? shown.from : syntax.startOfText(mark);
    // Reading view shows footnotes last, wherever they are written.
    const line = footnoteAround(syntax, shown.from) === null ? syntax.lines.lineAt(start) : null;
    const container = view.previewMode.containerEl;
    const scroller = container.querySelector(".markdown-preview-view") ?? container;
    const scrollToLine = (): void => view.setEphemeralState({ line: line ?? syntax.lines.count - 1 });
    unfoldInReading(view.previewMode, syntax, shown);
    scrollToLine();
    const flash = this.#flash;
    const flashing = (): HTMLElement[] => container.findAll(`.${FLASH}`);
    let parts: HTMLElement[] = [];
    // The class is removed by hand, since painting again would drop the selection.
    const fade = (): void => [...parts, ...flashing()].forEach((part) => part.removeClass(FLASH));
    this.#fadeLater(fade, RENDER_MS);

    // Painting replaces the mark's own elements, but not the one around them.
    let around: Element | null = null;
    let misses = 0;
    this.#holdInView(view, () => {
      const el = parts[0]?.isConnected ? parts[0] : around;
      const box = el?.getClientRects()[0];
      misses = box ? 0 : misses + 1;
      if (box && !isInSight(box, scroller)) el?.scrollIntoView({ block: "center" });
      else if (!box && misses % CHECKS_TO_RENDER === 0) scrollToLine();
      // The end of the note moves while its sections are measured.
      if (!box && line === null) scroller.scrollBy(0, FAR_DOWN);
    });

    // The polling ends when the flash does.
    for (;;) {
      await sleep(RENDER_POLL_MS);
      if (flash !== this.#flash) return;
      if (parts[0]?.isConnected) continue;
      await this.#readingPainter.repaintLine(container, line);
      const found = flashing().filter((part) => !part.closest(".internal-embed"));
      const first = found[0];
      const last = found.at(-1);
      if (!first || !last || flash !== this.#flash) continue;
      if (!parts[0]) {
        unfoldAround(first);
        first.scrollIntoView({ block: "center" });
        this.#fadeLater(fade);
        if (isComment) this.commentReached.emit({ view, syntax, mark, beside: last });
      }
      parts = found;
      around = first.closest("p, li, td, th, div");
      if (!isComment) container.win.getSelection()?.setBaseAndExtent(first, 0, last, last.childNodes.length);
    }
  }

  #holdInView(view: MarkdownView, bringBack: () => void): void {
    this.#hold = new HoldInView(view, bringBack);
    this.#hold.load();
  }

  #fadeLater(fade: () => void, delay = FLASH_MS): void {
    window.clearTimeout(this.#timer);
    this.#endFlash = () => {
      window.clearTimeout(this.#timer);
      this.#flash = null;
      this.#endFlash = () => {};
      fade();
    };
    this.#timer = window.setTimeout(this.#endFlash, delay);
  }
}
