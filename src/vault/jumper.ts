import { Component, MarkdownView, Notice, type App, type PaneType, type TFile, type WorkspaceLeaf } from "obsidian";
import type { IndexedMark } from "../core/index/indexed-note";
import { locateLoosely } from "../core/index/locate";
import type { Span, SpanRequest, SpanSource } from "../core/styles/span";
import { normalizeLineEnds } from "../core/syntax/lines";
import { NoteSyntax } from "../core/syntax/note-syntax";
import type { MarkNode, Range } from "../core/syntax/types";
import { errorMessage } from "../core/text";
import type { ReadingPainter } from "../render/reading/painter";
import type { SpanRegistry } from "../render/span-registry";
import type { Indexer } from "./indexer";

const FLASH = "inkmark-flash";
const FLASH_MS = 1200;
const RENDER_POLL_MS = 40;
const RENDER_POLLS = 50;

/** The 0-based line at which Reading view shows a mark. Footnotes come last, wherever they are written. */
function renderedLine(syntax: NoteSyntax, mark: MarkNode): number {
  const inFootnote = [...syntax.structure.footnotes.values()].flat().includes(syntax.blockAt(mark.from)!);
  return (inFootnote ? syntax.lines.count : mark.line) - 1;
}

function unfoldCallouts(inner: Element | null | undefined): void {
  const callout = inner?.closest(".callout-content")?.parentElement;
  if (!callout) return;
  if (callout.hasClass("is-collapsed")) callout.querySelector<HTMLElement>(".callout-title")?.click();
  unfoldCallouts(callout);
}

/** Opens a mark's note and selects and flashes the mark. The flash is a span like any other, so both painters draw it. */
export class Jumper extends Component implements SpanSource {
  #flash: (Range & { path: string; text: string; reading: boolean }) | null = null;
  #endFlash = (): void => {};
  #timer = 0;
  /** Counts jumps, so that a slow one gives way to a later one. */
  #turn = 0;
  /** A second click waits for the first one's tab, which holds the previous note's text until it has loaded. */
  #opening: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly app: App,
    private readonly indexer: Indexer,
    private readonly registry: SpanRegistry,
    private readonly readingPainter: ReadingPainter,
  ) {
    super();
  }

  override onload(): void {
    this.register(this.registry.add(this));
  }

  override onunload(): void {
    this.#turn++;
    window.clearTimeout(this.#timer);
  }

  spans({ path, view, syntax, offset }: SpanRequest): Span[] {
    const flash = this.#flash;
    if (flash?.path !== path || flash.reading !== (view === "reading")) return [];
    const [from, to] = [flash.from - offset, flash.to - offset];
    // The text differs after an edit, and in a table cell's editor.
    return from >= 0 && syntax.text.slice(from, to) === flash.text ? [{ from, to, classes: [FLASH] }] : [];
  }

  mayDraw(): boolean {
    return this.#flash?.reading ?? false;
  }

  async jump(listed: IndexedMark, where: PaneType | boolean = false, focus = true): Promise<void> {
    const turn = ++this.#turn;
    const { path } = listed.note;
    const file = this.app.vault.getFileByPath(path);
    if (!file) return void new Notice(`“${path}” no longer exists.`);
    try {
      const opened = this.#opening.then(() => this.#open(file, where, focus));
      this.#opening = opened.catch(() => {});
      const view = await opened;
      const syntax = new NoteSyntax(normalizeLineEnds(view?.getViewData() ?? ""));
      const mark = locateLoosely(listed, syntax, await this.indexer.marksOf(syntax, path));
      if (!view || turn !== this.#turn) return;
      if (mark) return await this.show(view, syntax, mark);
      view.setEphemeralState({ line: Math.min(listed.line, syntax.lines.count) - 1 });
      new Notice("That mark is no longer in the note.");
    } catch (error) {
      new Notice(`“${path}” could not be opened: ${errorMessage(error)}`);
    }
  }

  /** Selects and flashes a mark of the note in a view. */
  async show(view: MarkdownView, syntax: NoteSyntax, mark: MarkNode): Promise<void> {
    const turn = ++this.#turn;
    const path = view.file?.path ?? "";
    const reading = view.getMode() === "preview";
    this.#endFlash();
    this.#flash = { path, reading, from: mark.from, to: mark.to, text: syntax.text.slice(mark.from, mark.to) };
    if (reading) return this.#showRendered(view, renderedLine(syntax, mark), turn);
    const { editor } = view;
    const range = { from: editor.offsetToPos(mark.textFrom), to: editor.offsetToPos(mark.innerTo) };
    editor.setSelection(range.from, range.to);
    editor.scrollIntoView(range, true);
    this.#fadeLater(() => this.registry.repaint(path));
  }

  async #showRendered(view: MarkdownView, line: number, turn: number): Promise<void> {
    const container = view.previewMode.containerEl;
    view.setEphemeralState({ line });
    // Sections far down are rendered only once they have been scrolled to.
    for (let poll = 0; poll < RENDER_POLLS; poll++) {
      await new Promise((resolve) => (this.#timer = window.setTimeout(resolve, RENDER_POLL_MS)));
      const painted = turn === this.#turn && (await this.readingPainter.repaintLine(container, line));
      if (turn !== this.#turn) return;
      if (painted) break;
    }
    const parts = container.findAll(`.${FLASH}`);
    const [first, last] = [parts[0], parts.at(-1)];
    unfoldCallouts(first);
    first?.scrollIntoView({ block: "center" });
    if (first && last) container.win.getSelection()?.setBaseAndExtent(first, 0, last, last.childNodes.length);
    // Painting again would move the text nodes, and the selection would be lost.
    this.#fadeLater(() => parts.forEach((part) => part.removeClass(FLASH)));
  }

  #fadeLater(fade: () => void): void {
    this.#endFlash = () => {
      window.clearTimeout(this.#timer);
      this.#flash = null;
      this.#endFlash = () => {};
      fade();
    };
    this.#timer = window.setTimeout(this.#endFlash, FLASH_MS);
  }

  async #open(file: TFile, where: PaneType | boolean, focus: boolean): Promise<MarkdownView | null> {
    const { workspace } = this.app;
    const holdsFile = (leaf: WorkspaceLeaf | null): boolean => leaf?.getViewState().state?.file === file.path;
    const leaves = workspace.getLeavesOfType("markdown").filter(holdsFile);
    const existing = where ? undefined : (leaves.find((leaf) => leaf === workspace.getMostRecentLeaf()) ?? leaves[0]);
    const leaf = existing ?? workspace.getLeaf(where);
    if (!existing) await leaf.openFile(file, { active: focus });
    await workspace.revealLeaf(leaf);
    if (focus) workspace.setActiveLeaf(leaf, { focus: true });
    return leaf.view instanceof MarkdownView ? leaf.view : null;
  }
}
