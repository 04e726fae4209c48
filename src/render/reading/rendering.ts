import { MarkdownRenderChild, type App, type MarkdownPostProcessorContext } from "obsidian";
import { align } from "../../core/rendered/align";
import { matchPassages } from "../../core/rendered/match";
import type { Passage } from "../../core/rendered/passages";
import { extentOf } from "../../core/styles/span";
import { isDrawing } from "../../core/syntax/frontmatter";
import { MAX_NOTE_LENGTH } from "../../core/syntax/limits";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Range } from "../../core/syntax/types";
import type { SpanRegistry } from "../span-registry";
import type { NoteSources, Source } from "./note-sources";
import { paintRun, type Undo } from "./paint-run";
import { renderAgain, soundSource } from "./repair";
import { asSource, runsOf, type Run } from "./runs";

/** Text nodes that are painted, since one rendering can lie inside another. */
const painted = new WeakSet<Node>();

/** One element that Obsidian rendered. It can be painted again, and left as it was found. */
export class Rendering extends MarkdownRenderChild {
  #undo: Undo[] = [];
  #original: Node[] | null = null;
  #cursor: number | null = null;
  #turn = 0;

  constructor(
    el: HTMLElement,
    private readonly context: MarkdownPostProcessorContext,
    private readonly app: App,
    private readonly registry: SpanRegistry,
    private readonly sources: NoteSources,
  ) {
    super(el);
  }

  get path(): string {
    return this.context.sourcePath;
  }

  /** Whether this is a section of its note that holds the 0-based line. */
  holdsLine(line: number): boolean {
    const info = this.context.getSectionInfo(this.containerEl);
    return info !== null && info.lineStart <= line && line <= info.lineEnd;
  }

  /** Done on return, unless the note has to be read or a part rendered again. */
  async paint(): Promise<void> {
    const { containerEl: el, path } = this;
    const turn = ++this.#turn;
    const info = this.context.getSectionInfo(el);
    const hasHighlight = el.querySelector("mark") !== null;
    const rendered = { path, text: el.textContent ?? "", hasHighlight, source: info?.text };
    if (this.#undo.length === 0 && !this.registry.mayDraw(rendered)) return;

    const source = info ? this.sources.parse(path, info.text) : await this.sources.read(el, path);
    const { syntax } = source;
    if (turn !== this.#turn) return;
    this.#clear();
    if (syntax.text.length > MAX_NOTE_LENGTH || isDrawing(syntax.text)) return;
    const { lines } = syntax;
    // The footnotes are gathered from all over the note.
    const known = info && info.lineEnd < lines.count && !el.querySelector(".footnotes");
    const section = known ? { from: lines.start(info.lineStart), to: lines.end(info.lineEnd) } : null;
    let matched = this.#match(source, section);

    const passages = matched.flatMap(([, passage]) => passage ?? []);
    const sound = this.#original ? null : soundSource(el, syntax, section, passages);
    if (sound) {
      const fresh = await renderAgain(this.app, el, sound, syntax, path, this);
      if (turn !== this.#turn) return;
      this.#original = Array.from(el.childNodes);
      el.replaceChildren(...Array.from(fresh.childNodes));
      matched = this.#match(source, section);
    }
    for (const [run, passage] of matched) this.#paintMatched(run, passage, source);
  }

  /** Takes everything off for good. */
  restore(): void {
    this.#turn++;
    this.#clear();
    if (this.#original) this.containerEl.replaceChildren(...this.#original);
    this.#original = null;
  }

  #clear(): void {
    for (const step of this.#undo.reverse()) step();
    this.#undo = [];
  }

  #match(source: Source, section: Range | null): [Run, Passage | null][] {
    const runs = runsOf(this.containerEl).filter((run) => !painted.has(run.nodes[0]!));
    const isFirst = this.#cursor === null;
    this.#cursor ??= this.sources.cursor(this.context, source);
    const { syntax, offset, range } = source;
    const within = range && { from: range.from - offset, to: range.to - offset };
    const passages = matchPassages(
      runs.map((run) => run.text),
      syntax,
      { section, within, cursor: this.#cursor },
    );
    const last = passages.findLast((passage) => passage !== null);
    if (isFirst && last && !section) this.sources.advance(this.context, source, last);
    return runs.map((run, index) => [run, passages[index] ?? null]);
  }

  /** Text from elsewhere, such as a query's result, is its own source. */
  #paintMatched(run: Run, passage: Passage | null, source: Source): void {
    const syntax = passage
      ? source.syntax
      : new NoteSyntax(asSource(run).trimStart().padStart(run.text.length, "."), false);
    const range = passage?.block ?? { from: 0, to: syntax.text.length };
    const { offset, note } = passage ? source : { offset: 0, note: undefined };
    const spans = this.registry
      .spans({ path: this.path, view: "reading", syntax, offset, note, range: { from: range.from, to: range.to } })
      .filter((span) => extentOf(span).to >= range.from && extentOf(span).from <= range.to)
      // Obsidian has drawn its own syntax already; what is left of it in the text was escaped.
      .filter((span) => passage !== null || !span.adopts);
    if (spans.length === 0) return;
    const offsets = passage ? align(run.text, passage) : Array.from({ length: run.text.length }, (_, index) => index);
    const first = run.nodes[0]!;
    painted.add(first);
    this.#undo.push(() => painted.delete(first));
    paintRun(run, offsets, spans, this.#undo);
  }
}
