import { type EditorState, type Extension, StateEffect } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { editorLivePreviewField } from "obsidian";
import { extentOf, type ViewKind } from "../core/looks/span";
import type { Chunk } from "../core/syntax/chunks";
import { asFragment } from "../core/syntax/far-ranges";
import type { NoteSyntax } from "../core/syntax/note-syntax";
import type { Range } from "../core/text/ranges";
import { isCellEditor } from "./cell-editor";
import { decorate, type Decorations } from "./decorations";
import { editorPath } from "./editor-path";
import { parsedNote, syntaxField } from "./editor-syntax";
import type { SpanRegistry } from "./span-registry";

const repaint = StateEffect.define();

function viewKind(state: EditorState): ViewKind {
  return state.field(editorLivePreviewField, false) ? "live" : "source";
}

/** How a chunk was painted. */
interface Painted {
  /** Its visible parts, counted from its start. */
  parts: string;
  selected: boolean;
}

/** Paints the visible chunks of the note. A keystroke or a cursor move paints only those that it touches. */
class EditorPainter {
  looks: DecorationSet = Decoration.none;
  hidden: DecorationSet = Decoration.none;
  #painted = new Map<NoteSyntax, Painted>();
  #stale = false;
  #timer = 0;
  readonly #stopListening: () => void;
  readonly #view: EditorView;
  readonly #registry: SpanRegistry;

  constructor(view: EditorView, registry: SpanRegistry) {
    this.#view = view;
    this.#registry = registry;
    this.#stopListening = registry.changed.on((path) => {
      if (path === undefined || path === editorPath(view.state)) this.requestRepaint();
    });
    this.#paint();
  }

  update(update: ViewUpdate): void {
    const isAsked = update.transactions.some((transaction) => transaction.effects.some((effect) => effect.is(repaint)));
    const isNew = isAsked || viewKind(update.state) !== viewKind(update.startState);
    if (isNew) this.#painted.clear();
    this.#stale ||= isNew || update.docChanged || update.viewportChanged || update.selectionSet;
    this.looks = this.looks.map(update.changes);
    this.hidden = this.hidden.map(update.changes);
    // New decorations would replace the text node that an input method is writing into.
    if (this.#stale && !update.view.composing) this.#paint();
  }

  destroy(): void {
    this.#stopListening();
    window.clearTimeout(this.#timer);
  }

  requestRepaint(): void {
    window.clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#view.dispatch({ effects: repaint.of(null) }));
  }

  #paint(): void {
    const { state, viewport, visibleRanges } = this.#view;
    const note = parsedNote(state);
    const before = this.#painted;
    const kept: Range[] = [];
    const added: Decorations = { looks: [], hidden: [] };
    this.#painted = new Map();
    for (const chunk of note.ignored ? [] : note.chunksIn(viewport)) {
      const parts = visibleRanges
        .filter(({ from, to }) => from <= chunk.to && to >= chunk.from)
        .map(({ from, to }) => ({
          from: Math.max(from, chunk.from) - chunk.from,
          to: Math.min(to, chunk.to) - chunk.from,
        }));
      const selected = state.selection.ranges.some(({ from, to }) => from <= chunk.to && to >= chunk.from);
      const now = { parts: parts.map(({ from, to }) => `${from}-${to}`).join(), selected };
      const old = before.get(chunk.syntax);
      this.#painted.set(chunk.syntax, now);
      if (old?.parts === now.parts && !old.selected && !selected) kept.push(chunk);
      else this.#paintChunk(chunk, parts, added);
    }
    const filter = (from: number, to: number): boolean =>
      kept.some((chunk) => chunk.from <= from && from < chunk.to && to <= chunk.to);
    this.looks = this.looks.update({ filter, add: added.looks, sort: true });
    this.hidden = this.hidden.update({ filter, add: added.hidden, sort: true });
    this.#stale = false;
  }

  #paintChunk({ from: offset, syntax: own }: Chunk, parts: readonly Range[], added: Decorations): void {
    const { state } = this.#view;
    const view = viewKind(state);
    const path = editorPath(state);
    const note = isCellEditor(this.#view) ? undefined : state.field(syntaxField);
    const syntax = note ? own : asFragment(own);
    // A span that reaches into two visible parts is drawn only with the first.
    let paintedTo = -1;
    for (const range of parts) {
      for (const span of this.#registry.spans({ path, view, syntax, offset, range, note })) {
        const { from, to } = extentOf(span);
        if (to >= range.from && from <= range.to && from > paintedTo)
          decorate(span, offset, state, view === "live", added);
      }
      paintedTo = range.to;
    }
  }
}

/** Draws the registry's spans in the visible part of an editor. */
export function editorPainter(registry: SpanRegistry): Extension {
  const painter = ViewPlugin.define((view) => new EditorPainter(view, registry), {
    decorations: (value) => value.hidden,
    provide: (plugin) => EditorView.outerDecorations.of((view) => view.plugin(plugin)?.looks ?? Decoration.none),
    eventObservers: {
      compositionend() {
        this.requestRepaint();
      },
    },
  });
  return [syntaxField, painter];
}
