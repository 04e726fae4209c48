// Turns a span into CodeMirror's decorations.
import { type EditorState, Facet, type Range as Placed, type Text } from "@codemirror/state";
import { Decoration, WidgetType } from "@codemirror/view";
import { extentOf, type Look, type Span } from "../core/looks/span";
import type { Range } from "../core/text/ranges";
import { applyLook } from "./look";

const HIDDEN = Decoration.replace({});

/** Tests for markup that a feature hides by itself in Live Preview, even while the selection touches its span. */
export const sealedMarkup = Facet.define<(state: EditorState, markup: Range) => boolean>();

export interface Decorations {
  /** Drawn outside Obsidian's own decorations, so that those inherit from a span and do not split it. */
  looks: Placed<Decoration>[];
  /** Hidden delimiters, stand-ins for empty spans, and the looks of whole lines. */
  hidden: Placed<Decoration>[];
}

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
  readonly #key: string;

  constructor(private readonly look: Span) {
    super();
    this.#key = JSON.stringify([look.classes, look.attributes, look.css, look.standIn]);
  }

  override eq(other: EmptySpan): boolean {
    return other.#key === this.#key;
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
export function byLine(doc: Text, from: number, to: number): Range[] {
  const parts: Range[] = [];
  let at = from;
  while (at < to) {
    const end = Math.min(to, doc.lineAt(at).to);
    if (end > at) parts.push({ from: at, to: end });
    at = end + 1;
  }
  return parts;
}

function isSealed({ from, to }: Range, offset: number, state: EditorState): boolean {
  return state.facet(sealedMarkup).some((seal) => seal(state, { from: from + offset, to: to + offset }));
}

function isTouched(span: Span, offset: number, { doc, selection }: EditorState): boolean {
  const { from, to } = extentOf(span);
  const start = span.revealByLine ? doc.lineAt(from + offset).from : from + offset;
  const end = span.revealByLine ? doc.lineAt(to + offset).to : to + offset;
  return selection.ranges.some((selected) => selected.from <= end && selected.to >= start);
}

/** Adds a span's decorations. Its offsets count from `offset`. */
export function decorate(
  span: Span,
  offset: number,
  state: EditorState,
  livePreview: boolean,
  { looks, hidden }: Decorations,
): void {
  const { delimiters = [] } = span;
  // Hiding a sealed one here too would also hide what the feature draws in its place, such as a chip.
  const unsealed = delimiters.filter((delimiter) => !isSealed(delimiter, offset, state));
  const hasSealed = unsealed.length < delimiters.length;
  const hide = livePreview && !span.keepDelimiters && (hasSealed || !isTouched(span, offset, state));
  const isAllThatShows = livePreview && span.standIn !== undefined && delimiters.length === 0;
  if (span.wholeLine) hidden.push(Decoration.line(specOf(span)).range(state.doc.lineAt(span.from + offset).from));
  else if (span.to > span.from) looks.push(markOf(span, looks.length).range(span.from + offset, span.to + offset));
  // It goes before the delimiters, since a widget inside a hidden range is hidden with it.
  else if (hide || isAllThatShows)
    hidden.push(Decoration.widget({ widget: new EmptySpan(span) }).range(extentOf(span).from + offset));
  const decoration = hide ? HIDDEN : span.delimiterLook && markOf(span.delimiterLook);
  if (!decoration) return;
  for (const delimiter of hide ? unsealed : delimiters) {
    for (const { from, to } of byLine(state.doc, delimiter.from + offset, delimiter.to + offset)) {
      (hide ? hidden : looks).push(decoration.range(from, to));
    }
  }
}
