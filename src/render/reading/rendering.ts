import {
  MarkdownRenderChild,
  type MarkdownPostProcessorContext,
  type MarkdownSectionInformation,
  type TFile,
} from "obsidian";
import { extentOf } from "../../core/looks/span";
import { align } from "../../core/rendered/align";
import { matchPassages } from "../../core/rendered/match";
import type { PredictedPassage } from "../../core/rendered/passages";
import { isProse } from "../../core/syntax/block-content";
import { isDrawing } from "../../core/syntax/frontmatter";
import { MAX_NOTE_LENGTH } from "../../core/syntax/limits";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Range } from "../../core/text/ranges";
import type { SpanRegistry } from "../span-registry";
import { sectionWithDroppedText } from "./dropped-text";
import { keepSelection } from "./keep-selection";
import { onCodeRebuilt } from "./late-code";
import type { NoteSources } from "./note-sources";
import { paintRun, type UnpaintStep } from "./paint-run";
import type { RenderingSource } from "./rendering-source";
import { isRealTag, mayHaveLostText, renderAgain, sectionEnd, soundSource } from "./repair";
import { asSource, HIGHLIGHTS, runsOf, type MatchedRun, type Run } from "./runs";

/** Text nodes that are painted, since one rendering can lie inside another. */
const painted = new WeakSet<Node>();

/** Where the latest rendering without section info ended. The sections of an embed come in order. */
let lastEnd = { docId: "", offset: 0 };

/** A run's own text, parsed. Leading white space becomes dots, so that it is not read as indented code. */
function ownSyntax(run: Run): NoteSyntax {
  return new NoteSyntax(asSource(run).trimStart().padStart(run.text.length, "."), false);
}

/** Without the plugin that draws it, an `ad-*` fence shows as code, and is painted as code from elsewhere is. */
function shownAsWritten(run: Run, passage: PredictedPassage | null): PredictedPassage | null {
  return passage && isProse(passage.block) && run.nodes[0]!.parentElement?.closest("pre > code") ? null : passage;
}

/** One element that Obsidian rendered. It can be painted again, and left as it was found. */
export class Rendering extends MarkdownRenderChild {
  #undo: UnpaintStep[] = [];
  /** What Obsidian rendered, if a repair has replaced it. */
  #original: Node[] | null = null;
  /** Where in the note to start looking for this text. It is fixed at the first painting. */
  #cursor: number | null = null;
  /** Counts the paintings, so that one which had to wait can tell that a newer one has begun. */
  #turn = 0;
  readonly #context: MarkdownPostProcessorContext;
  /** The context keeps the path that the note had when it was rendered. */
  readonly #file: TFile | null;
  readonly #registry: SpanRegistry;
  readonly #sources: NoteSources;

  constructor(el: HTMLElement, context: MarkdownPostProcessorContext, registry: SpanRegistry, sources: NoteSources) {
    super(el);
    this.#context = context;
    this.#file = sources.app.vault.getFileByPath(context.sourcePath);
    this.#registry = registry;
    this.#sources = sources;
  }

  override onload(): void {
    this.#watchCode();
  }

  get path(): string {
    return this.#file?.path ?? this.#context.sourcePath;
  }

  /** Where in its note this is. Null in an embed, where Obsidian may count from the start of the embedded part. */
  get section(): MarkdownSectionInformation | null {
    return this.containerEl.closest(".internal-embed") ? null : this.#context.getSectionInfo(this.containerEl);
  }

  get #hasFootnotes(): boolean {
    return !!this.containerEl.querySelector(".footnotes");
  }

  /** Whether this is a section of its note that holds the 0-based line. Null stands for the footnotes. */
  holdsLine(line: number | null): boolean {
    if (line === null) return this.#hasFootnotes;
    const info = this.#context.getSectionInfo(this.containerEl);
    return !!info && info.lineStart <= line && line <= info.lineEnd;
  }

  /** Waits only if the note has to be read or a part rendered again. Otherwise all is painted when the call returns. */
  async paint(): Promise<void> {
    const { containerEl: el, path } = this;
    this.#turn++;
    const turn = this.#turn;
    const info = this.#context.getSectionInfo(el);
    const isWhole = info !== null && this.#sources.isWholeNote(path, info.text);
    // To Obsidian `<=<@sam>` is an address in angle brackets, which it drops.
    const text = (el.textContent ?? "").replaceAll("=<", "<=<");
    const rendered = { path, text, hasHighlight: !!el.querySelector(HIGHLIGHTS) };
    const mayDraw = (): boolean => this.#registry.mayDraw(isWhole ? { ...rendered, source: info.text } : rendered);
    if (this.#undo.length === 0 && !mayDraw() && !(info && mayHaveLostText(info.text))) return;

    const source = isWhole
      ? this.#sources.section(path, info)
      : await (info ? this.#sources.sectionOfPart(el, path, info) : this.#sources.read(el, path));
    const { syntax } = source;
    if (turn !== this.#turn) return;
    const restoreSelection = keepSelection(el);
    this.#clear();
    if (syntax.text.length > MAX_NOTE_LENGTH || isDrawing(syntax.text)) return;
    // The footnotes are gathered from all over the note.
    let section = this.#hasFootnotes ? null : (source.section ?? null);
    let matched = this.#match(source, section);
    if (!section && !this.#hasFootnotes && !this.#original) {
      section = sectionWithDroppedText(el, source, matched, this.#cursor!);
      if (section) lastEnd = { docId: this.#context.docId, offset: section.to };
    }

    const sound = this.#original ? null : soundSource(el, syntax, section, matched, source.part);
    if (sound) {
      const fresh = await renderAgain(this.#sources.app, el, sound, syntax, path, this);
      if (turn !== this.#turn) return;
      this.#original = Array.from(el.childNodes);
      el.replaceChildren(...Array.from(fresh.childNodes));
      this.#watchCode();
      matched = this.#match(source, section);
    }
    for (const [run, passage] of matched) this.#paintMatched(run, passage, source);
    if (!sound) restoreSelection();
  }

  /** Takes everything off for good. */
  restore(): void {
    this.#turn++;
    this.#clear();
    if (this.#original) this.containerEl.replaceChildren(...this.#original);
    this.#original = null;
  }

  #watchCode(): void {
    onCodeRebuilt(this.containerEl, this, () => void this.paint());
  }

  #clear(): void {
    for (const step of this.#undo.reverse()) step();
    this.#undo = [];
  }

  #match(source: RenderingSource, section: Range | null): MatchedRun[] {
    const runs = runsOf(this.containerEl).filter((run) => !painted.has(run.nodes[0]!));
    const { docId } = this.#context;
    const { syntax, part, start } = source;
    const isFirst = this.#cursor === null;
    this.#cursor ??= lastEnd.docId === docId ? lastEnd.offset : (part?.from ?? 0);
    // Only an editor knows the part for certain. An embed's part is a guess, so it does not limit the search.
    const within = start === undefined ? undefined : part;
    const passages = matchPassages(runs, syntax, { section, within, cursor: start ?? this.#cursor, isRealTag });
    const final = passages.findLast(Boolean);
    // The next rendering starts after the whole section, since a tag may have swallowed the text after this passage.
    if (isFirst && final && !section && !within) lastEnd = { docId, offset: sectionEnd(syntax, final.block) };
    return runs.map((run, index) => [run, shownAsWritten(run, passages[index] ?? null)]);
  }

  /** Text from elsewhere, such as a query's result, is its own source. */
  #paintMatched(run: Run, passage: PredictedPassage | null, source: RenderingSource): void {
    const syntax = passage ? source.syntax : ownSyntax(run);
    const range = passage?.block ?? { from: 0, to: syntax.text.length };
    const { offset = 0, note }: Partial<RenderingSource> = passage ? source : {};
    const spans = this.#registry
      .spans({ path: this.path, view: "reading", syntax, offset, note, range })
      .filter((span) => extentOf(span).to >= range.from && extentOf(span).from <= range.to)
      // A mark around a footnote's reference does not cover the footnote. In text from elsewhere, Obsidian has drawn
      // its own syntax already, and what is left of it was escaped.
      .filter((span) => (passage ? span.from >= passage.floor : !span.adopts));
    if (spans.length === 0) return;
    const offsets = passage ? align(run.text, passage) : [...Array(run.text.length).keys()];
    const first = run.nodes[0]!;
    painted.add(first);
    this.#undo.push(() => painted.delete(first));
    paintRun(run, offsets, spans, this.#undo);
  }
}
