import type { ChunkedNote } from "../syntax/chunks";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Range } from "../text/ranges";

export interface Look {
  classes: readonly string[];
  attributes?: Readonly<Record<string, string>>;
  /** CSS properties, each of whose values has passed a check in `values.ts`. */
  css?: Readonly<Record<string, string>>;
}

/** What both painters draw: the text from `from` to `to` gets the look. An empty span is drawn as an empty element. */
export interface Span extends Range, Look {
  /** Markup, inside or beside the range. Live Preview hides it until the selection touches the span; Reading view always. */
  delimiters?: readonly Range[];
  /** How the delimiters look while they show. */
  delimiterLook?: Look;
  /** Never hide the delimiters. */
  keepDelimiters?: boolean;
  /** Show the delimiters while the selection is anywhere on the span's lines. */
  revealByLine?: boolean;
  /** In an editor, put the look on the line where the span starts instead of on its text. */
  wholeLine?: boolean;
  /** The text of an empty span's element. */
  standIn?: string;
  /** In Reading view, put the look on an empty element on this side of the text, instead of around it. */
  badge?: "before" | "after";
  /** In Reading view, put the look on the enclosing element of this name, if there is one, instead of a new one. */
  adopts?: string;
}

export type ViewKind = "live" | "source" | "reading";

export interface SpanRequest {
  /** The note being drawn. */
  path: string;
  view: ViewKind;
  /** The whole note or, if that is in an editor, a run of top-level blocks that stays the same object until edited. */
  syntax: NoteSyntax;
  /** Where `syntax.text` starts in `note`. */
  offset: number;
  /** The whole note, in its editor and in the callouts and tables rendered there. Absent in a table cell's editor. */
  note?: ChunkedNote;
  /** The part of `syntax.text` that is being drawn. Spans that do not touch it may be left out. */
  range: Range;
}

export interface Rendered {
  path: string;
  text: string;
  hasHighlight: boolean;
  /** The note's Markdown, where Obsidian hands it over with the section. */
  source?: string;
}

export interface SpanSource {
  /** Offsets are into `request.syntax.text`. It is called on every keystroke, cursor move and scroll. */
  spans(request: SpanRequest): readonly Span[];
  /** False if rendered Markdown certainly holds none of these spans, which saves reading and parsing its note. */
  mayDraw?(rendered: Rendered): boolean;
}

/** Each section of a note asks about the same `source`. With this it is searched only for the first. */
export function askedOnce(test: (source: string) => boolean): (source: string) => boolean {
  let last: { source: string; answer: boolean } | undefined;
  return (source) => {
    if (last?.source !== source) last = { source, answer: test(source) };
    return last.answer;
  };
}

/** The span together with its delimiters. */
export function extentOf(span: Span): Range {
  let { from, to } = span;
  for (const delimiter of span.delimiters ?? []) {
    from = Math.min(from, delimiter.from);
    to = Math.max(to, delimiter.to);
  }
  return { from, to };
}
