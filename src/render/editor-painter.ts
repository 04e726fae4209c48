import { StateEffect, type Extension, type Range as Placed, type Text } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, WidgetType, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import { editorInfoField, editorLivePreviewField } from "obsidian";
import { extentOf, type Look, type Span, type ViewKind } from "../core/styles/span";
import type { Range } from "../core/syntax/types";
import { isCellEditor, syntaxField } from "./editor-syntax";
import { applyLook } from "./look";
import type { SpanRegistry } from "./span-registry";

const repaint = StateEffect.define();
const HIDDEN = Decoration.replace({});

function specOf({ classes, attributes, css = {} }: Look): { class: string; attributes: Record<string, string> } {
  const style = Object.entries(css).map(([property, value]) => `${property}: ${value}`);
  return {
    class: classes.join(" "),
    attributes: style.length > 0 ? { ...attributes, style: style.join("; ") } : { ...attributes },
  };
}

/** @param order Of marks over the very same text, a later one goes inside. CodeMirror leaves that to chance. */
function markOf(look: Look, order = 0): Decoration {
  const mark = Decoration.mark(specOf(look));
  mark.startSide += order;
  return mark;
}

/** Stands for a span with no text, which would otherwise vanish with its delimiters. */
class EmptySpan extends WidgetType {
  private readonly key: string;

  constructor(private readonly look: Span) {
    super();
    this.key = JSON.stringify([look.classes, look.attributes, look.css, look.standIn]);
  }

  override eq(other: EmptySpan): boolean {
    return other.key === this.key;
  }

  override toDOM(): HTMLElement {
    const el = createSpan({ text: this.look.standIn });
    applyLook(el, this.look);
    return el;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

/** A range's part on each line, since a view plugin may not hide a line break. */
function byLine(doc: Text, from: number, to: number): Range[] {
  const parts: Range[] = [];
  for (let at = from; at < to;) {
    const end = Math.min(to, doc.lineAt(at).to);
    if (end > at) parts.push({ from: at, to: end });
    at = end + 1;
  }
  return parts;
}

function viewKind({ state }: Pick<EditorView, "state">): ViewKind {
  return state.field(editorLivePreviewField, false) ? "live" : "source";
}

class EditorPainter {
  /** Drawn outside Obsidian's own decorations, so that those inherit from a span and do not split it. */
  looks: DecorationSet = Decoration.none;
  hidden: DecorationSet = Decoration.none;
  private stale = false;
  private timer = 0;
  private readonly stopListening: () => void;

  constructor(
    private readonly view: EditorView,
    private readonly registry: SpanRegistry,
  ) {
    this.stopListening = registry.changed.on(
      (path) => (path === undefined || path === this.path) && this.requestRepaint(),
    );
    this.paint();
  }

  update(update: ViewUpdate): void {
    this.stale ||=
      update.docChanged ||
      update.viewportChanged ||
      update.selectionSet ||
      viewKind(update) !== viewKind({ state: update.startState }) ||
      update.transactions.some((transaction) => transaction.effects.some((effect) => effect.is(repaint)));
    if (!this.stale) return;
    if (!update.view.composing) return this.paint();
    // New decorations would replace the text node that the input method is writing into.
    this.looks = this.looks.map(update.changes);
    this.hidden = this.hidden.map(update.changes);
  }

  destroy(): void {
    this.stopListening();
    window.clearTimeout(this.timer);
  }

  requestRepaint(): void {
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.view.dispatch({ effects: repaint.of(null) }));
  }

  private get path(): string {
    return this.view.state.field(editorInfoField, false)?.file?.path ?? "";
  }

  private paint(): void {
    const { state, visibleRanges } = this.view;
    const note = state.field(syntaxField);
    const looks: Placed<Decoration>[] = [];
    const hidden: Placed<Decoration>[] = [];
    const kind = viewKind(this.view);
    const { path } = this;
    const whole = isCellEditor(this.view) ? undefined : note;
    let paintedTo = -1;
    for (const visible of note.ignored ? [] : visibleRanges) {
      for (const { from: offset, syntax } of note.chunksIn(visible)) {
        const range = {
          from: Math.max(0, visible.from - offset),
          to: Math.min(syntax.text.length, visible.to - offset),
        };
        for (const span of this.registry.spans({ path, view: kind, syntax, offset, range, note: whole })) {
          const { from, to } = extentOf(span);
          if (to < range.from || from > range.to || from + offset <= paintedTo) continue;
          const start = span.revealByLine ? state.doc.lineAt(from + offset).from : from + offset;
          const end = span.revealByLine ? state.doc.lineAt(to + offset).to : to + offset;
          const touched = state.selection.ranges.some((selected) => selected.from <= end && selected.to >= start);
          this.draw(span, offset, kind === "live" && !touched && !span.keepDelimiters, looks, hidden);
        }
      }
      paintedTo = visible.to;
    }
    this.looks = Decoration.set(looks, true);
    this.hidden = Decoration.set(hidden, true);
    this.stale = false;
  }

  private draw(
    span: Span,
    offset: number,
    hide: boolean,
    looks: Placed<Decoration>[],
    hidden: Placed<Decoration>[],
  ): void {
    if (span.wholeLine)
      hidden.push(Decoration.line(specOf(span)).range(this.view.state.doc.lineAt(span.from + offset).from));
    else if (span.to > span.from) looks.push(markOf(span, looks.length).range(span.from + offset, span.to + offset));
    else if (hide) hidden.push(Decoration.widget({ widget: new EmptySpan(span) }).range(span.from + offset));
    const decoration = hide ? HIDDEN : span.delimiterLook && markOf(span.delimiterLook);
    if (!decoration) return;
    for (const delimiter of span.delimiters ?? []) {
      for (const { from, to } of byLine(this.view.state.doc, delimiter.from + offset, delimiter.to + offset)) {
        (hide ? hidden : looks).push(decoration.range(from, to));
      }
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
