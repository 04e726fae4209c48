// What the painters draw for CriticMarkup: a change's two sides, with its markup hidden.
import type { MarkIndex } from "../../../core/index/mark-index";
import { askedOnce, type Span, type SpanSource, type ViewKind } from "../../../core/looks/span";
import { ownCriticMarkup, withCriticBraces } from "../../../core/syntax/critic";
import { metadataEnd } from "../../../core/syntax/critic-metadata";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { MarkNode } from "../../../core/syntax/types";
import { isEmpty, nearIn, overlaps, type Range, subtract } from "../../../core/text/ranges";
import { changeParts } from "../../../core/tracked-changes/parts";
import { isWordless } from "../../../core/text/strings";

const MARKUP = { classes: ["inkmark-change-markup"] };
const UNSTRUCK = "inkmark-unstruck";

/** A closer or an arrow. Obsidian takes away the tildes of a replacement's other delimiters. */
const SIGN_OF_A_CHANGE = /\+\+\}|--\}|~>|\{\+\+|\{--|\{~~|~~\}|==\}/;

/** The braces and metadata of `{==text==}`, which Obsidian shows as text. */
export function criticLeftovers(text: string, mark: MarkNode): Range[] {
  const braces = subtract(withCriticBraces(text, mark), [mark]);
  const metadata = { from: mark.innerFrom, to: metadataEnd(text, mark.innerFrom) };
  return braces.length === 0 || isEmpty(metadata) ? braces : [...braces, metadata];
}

function bracedSpans(text: string, mark: MarkNode): Span[] {
  const delimiters = criticLeftovers(text, mark);
  const { from, to } = mark;
  if (delimiters.length === 0) return [];
  return [{ from, to, classes: ["inkmark-braced"], delimiters, delimiterLook: MARKUP, adopts: "mark" }];
}

/** An editor hides a delimiter, but not a line break that belongs to it. */
function withoutLineBreaks(text: string, { from, to }: Range): Range[] {
  const lines = [...text.slice(from, to).matchAll(/.+/g)];
  return lines.map(({ 0: line, index }) => ({ from: from + index, to: from + index + line.length }));
}

function changeSpans(text: string, mark: MarkNode, view: ViewKind): Span[] {
  const { removed, added, markup } = changeParts(text, mark);
  const sideSpans = (side: Range | null, name: string, role: string): Span[] => {
    if (!side || isEmpty(side)) return [];
    const source = text.slice(side.from, side.to);
    if (!isWordless(source)) return [{ ...side, classes: [name], attributes: { role } }];
    const look = { classes: [name, "is-slight"], attributes: { role } };
    if (!source.includes("\n")) return [{ ...side, ...look }];
    // A line break would not show. Reading view puts a stand-in only where it has hidden something.
    const delimiters = view === "reading" ? markup.filter(({ to }) => to === side.from) : [];
    const at = side.from + source.indexOf("\n");
    const lineBreak = { from: at, to: at, ...look, standIn: "↵", delimiters };
    return source.trim() === "" ? [lineBreak] : [{ ...side, ...look }, lineBreak];
  };
  const delimiters = view === "reading" ? markup : markup.flatMap((part) => withoutLineBreaks(text, part));
  const classes = ["inkmark-change", ...(removed && added ? [UNSTRUCK] : [])];
  return [
    { from: mark.from, to: mark.to, classes, delimiters, delimiterLook: MARKUP },
    ...sideSpans(removed, "inkmark-deleted", "deletion"),
    ...sideSpans(added, "inkmark-inserted", "insertion"),
  ];
}

/** Obsidian may pair a replacement's `~~` with any other in the block, and so strike text that is outside it too. */
function unstruckSpans(syntax: NoteSyntax, range: Range, changes: readonly MarkNode[]): Span[] {
  const markup = changes.flatMap((mark) => changeParts(syntax.text, mark).markup);
  const isMarkup = (from: number, to: number): boolean => markup.some((part) => overlaps(part, { from, to }));
  return syntax
    .blocksIn(range)
    .flatMap((block) => syntax.tokens(block))
    .filter(({ type }) => type === "strikethrough")
    .filter(({ from, innerFrom, innerTo, to }) => isMarkup(from, innerFrom) || isMarkup(innerTo, to))
    .map(({ from, to }) => ({ from, to, classes: [UNSTRUCK], adopts: "del" }));
}

/** Obsidian makes a highlight of `==} b {==`, between two padded ones. */
function unmarkedSpans(syntax: NoteSyntax, range: Range, braced: readonly MarkNode[]): Span[] {
  const markupNear = nearIn(braced.flatMap((mark) => ownCriticMarkup(syntax.text, mark)));
  const isMarkup = (from: number): boolean => markupNear({ from, to: from }).some(({ to }) => to > from);
  return syntax
    .blocksIn(range)
    .flatMap((block) => syntax.tokens(block))
    .filter(({ type, from, innerTo }) => type === "highlight" && (isMarkup(from) || isMarkup(innerTo)))
    .map(({ from, to }) => ({ from, to, classes: ["inkmark-unmarked"], adopts: "mark" }));
}

export function changeSpanSource(index: MarkIndex): SpanSource {
  const hasSign = askedOnce((source) => SIGN_OF_A_CHANGE.test(source));
  return {
    spans({ syntax, range, view }) {
      const marks = syntax.marksToDraw(range);
      const replacements = marks.filter(({ arrow = -1 }) => arrow !== -1);
      const braced = marks.filter(({ form }) => form === "braces");
      return [
        ...(braced.length > 0 ? unmarkedSpans(syntax, range, braced) : []),
        ...marks.flatMap((mark) =>
          mark.kind === "change" ? changeSpans(syntax.text, mark, view) : bracedSpans(syntax.text, mark),
        ),
        ...(replacements.length > 0 ? unstruckSpans(syntax, range, replacements) : []),
      ];
    },
    // A paragraph in the middle of a long change shows no sign of it.
    mayDraw({ path, text, source }) {
      if (source !== undefined) return hasSign(source);
      return SIGN_OF_A_CHANGE.test(text) || (index.get(path)?.marks.some(({ kind }) => kind === "change") ?? false);
    },
  };
}
