import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { Component } from "obsidian";
import { askedOnce, type Rendered, type Span, type SpanRequest, type SpanSource } from "../../core/looks/span";
import { isProse } from "../../core/syntax/block-content";
import type { Block } from "../../core/syntax/types";
import { isCellEditor } from "../../render/cell-editor";
import { editorPath } from "../../render/editor-path";
import type { Needs } from "../../services/services";
import { markdownViews } from "../../vault/notes";
import { blockDecorations } from "./block-decorations";
import { blocksField, blocksInEditor } from "./blocks-field";
import { foldsField } from "./folding";
import { mayHoldVars, type VarsBlock } from "./model/blocks";
import type { Palette } from "./model/palette";
import { innerBlockSpans, summarySpans, wrapperSpans } from "./model/vars-spans";
import { blocksIn, Palettes } from "./palettes";
import { ReadingVariables } from "./reading-variables";

const CLOSING_FENCE = ":::";

/** Draws wrappers and blocks. It is made anew whenever their settings change. */
export class VarsSpans extends Component implements SpanSource {
  readonly #palettes: Palettes;
  readonly #variables: ReadingVariables;
  readonly #drawn = new WeakMap<Block, { palette: Palette; spans: Span[] }>();
  /** The editors whose note has a block. Table cells and callouts are drawn apart from their note. */
  readonly #editors = new Map<EditorView, { path: string; blocks: readonly VarsBlock[] }>();
  /** Notes in which a block has been rendered. */
  readonly #seen = new Set<string>();
  readonly #mayHoldVars = askedOnce(mayHoldVars);

  constructor(private readonly services: Needs<"app" | "editorExtensions" | "settings" | "spans">) {
    super();
    this.#palettes = new Palettes(services.settings.value.vars);
    this.#variables = this.addChild(new ReadingVariables(services.app, this.#palettes));
  }

  override onload(): void {
    this.register(this.services.editorExtensions.add(this.#extension()));
    this.register(this.services.spans.add(this));
  }

  mayDraw({ path, text, source }: Rendered): boolean {
    if (this.services.settings.value.vars.defaults.trim() !== "") return true;
    if (source !== undefined) return this.#mayHoldVars(source);
    if (this.#seen.has(path) || mayHoldVars(text) || this.#openBlocks(path).length > 0) return true;
    if (markdownViews(this.services.app).some((view) => view.file?.path === path && view.getMode() === "source"))
      return false;
    // Part of a note that is not open. It is read only if one of its paragraphs ends in a line as short as `:::`.
    const sections = this.services.app.metadataCache.getCache(path)?.sections ?? [];
    return sections.some(
      ({ type, position: { start, end } }) =>
        type === "paragraph" && end.col === CLOSING_FENCE.length && end.line > start.line,
    );
  }

  spans(request: SpanRequest): Span[] {
    const { path, view, syntax, offset, range, note } = request;
    const isReading = view === "reading";
    const blocks = this.#blocksFor(request);
    const palette = this.#palettes.of(blocks);
    if (isReading && Object.keys(palette.variables).length > 0) this.#variables.request();
    if (isReading && blocks.length > 0 && !this.#seen.has(path)) {
      // Other parts of the note may have been passed over before it was known to have a block.
      this.#seen.add(path);
      this.services.spans.repaint(path);
    }
    const summaries =
      isReading && !note ? blocks.flatMap((block) => [...summarySpans(block), ...innerBlockSpans(syntax, block)]) : [];
    if (palette.wrappers.size === 0) return summaries;

    const spans = syntax.blocksIn(range).flatMap((block) => {
      if (!isProse(block)) return [];
      if (this.#drawn.get(block)?.palette !== palette)
        this.#drawn.set(block, { palette, spans: wrapperSpans(syntax.content(block), palette) });
      return this.#drawn.get(block)!.spans;
    });
    // No wrapper is drawn inside a block. In a table cell's editor the blocks lie in another text.
    const own = note || isReading ? blocks : [];
    return summaries.concat(
      spans.filter((span) => !own.some(({ from, to }) => from <= span.from + offset && span.from + offset <= to)),
    );
  }

  #blocksFor({ path, view, syntax, note }: SpanRequest): readonly VarsBlock[] {
    if (note) return blocksInEditor.get(note) ?? [];
    return view === "reading" ? blocksIn(syntax) : this.#openBlocks(path);
  }

  /** The blocks of a note that is open in an editor. */
  #openBlocks(path: string): readonly VarsBlock[] {
    return [...this.#editors.values()].find((editor) => editor.path === path)?.blocks ?? [];
  }

  /** Keeps `#editors` up to date, and has the note painted again when its palette has changed. */
  #trackEditor(view: EditorView): void {
    const { blocks } = view.state.field(blocksField);
    const before = this.#editors.get(view);
    if ((blocks.length === 0 && !before) || isCellEditor(view)) return;
    const path = editorPath(view.state);
    if (blocks.length > 0) this.#editors.set(view, { path, blocks });
    else this.#editors.delete(view);
    if (before?.path !== path || this.#palettes.of(before.blocks) !== this.#palettes.of(blocks))
      this.services.spans.repaint(path);
  }

  #extension(): Extension {
    const watcher = ViewPlugin.define((view) => {
      this.#trackEditor(view);
      return {
        update: () => this.#trackEditor(view),
        destroy: () => {
          this.#editors.delete(view);
        },
      };
    });
    const variables = EditorView.editorAttributes.of((view) => {
      // A cell inherits its note's variables, which the defaults must not override.
      const entries = Object.entries(this.#palettes.of(view.state.field(blocksField).blocks).variables);
      return entries.length === 0 || isCellEditor(view)
        ? null
        : { style: entries.map((entry) => entry.join(": ")).join("; ") };
    });
    return [blocksField, foldsField, blockDecorations(this.services.settings.value.vars.colors), watcher, variables];
  }
}
