import type { EditResult } from "../../../core/guard/edit";
import { changing, type Aim } from "../../../core/guard/intent";
import { CLOSING_PUNCTUATION } from "../../../core/guard/visible-text";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { firstBlockOn, isBlankLine, isTableRow, lineText, quoteMarkers, sectionOf } from "../../../core/syntax/rows";
import type { Token } from "../../../core/syntax/types";
import { deletion, insertion, type Change } from "../../../core/text/changes";
import { offsetMap } from "../../../core/text/offset-map";
import { isEmpty, overlaps, sliceWithout, type Range } from "../../../core/text/ranges";
import { cursorAt, mapSelection, rangeOf, type Selection } from "../../../core/text/selections";
import { markupAcross, Prose, type Piece } from "../../../core/wrap/pieces";
import { grow } from "../../../core/wrap/words";

const LABEL = /^(.*?)(> ?)\[!([^\]]*)\][+-]?/;

const quoteDepth = (line: string): number => quoteMarkers(line).length;

/** Takes a line's label off. The quote stays if the callout has a body. */
function unlabel(syntax: NoteSyntax, line: number, row: Range): Change[] | null {
  const [whole, lead = "", quote = "", name = ""] = LABEL.exec(lineText(syntax, line)) ?? [];
  const start = row.from + lead.length;
  if (!whole || syntax.blocksIn(row).some(({ from }) => from <= start)) return null;
  const hasBody = quoteDepth(lineText(syntax, line + 1)) > quoteDepth(lead);
  const nameFrom = start + quote.length + "[!".length;
  const end = row.from + whole.length;
  // The space after a label is needed only while it is one.
  const isSpare = syntax.text[end] === " " && CLOSING_PUNCTUATION.test(syntax.text[end + 1] ?? "");
  return [
    deletion(hasBody ? start + quote.length : start, nameFrom),
    deletion(nameFrom + name.length, isSpare ? end + 1 : end),
  ];
}

/** Where a range holds no text, as in a line's prefix, the text of its line stands in. */
function pieceAt(prose: Prose, range: Range): Piece | undefined {
  const cursor = { from: range.from, to: range.from };
  return prose.pieces(range)[0] ?? prose.pieces(cursor)[0] ?? prose.pieces(prose.wholeLines(cursor))[0];
}

const isEmphasis = ({ type }: Token): boolean => type === "strong" || type === "emphasis" || type === "strikethrough";

/** A label is not read as Markdown, so emphasis comes off it. Emphasis that runs on past it opens again after it. */
function withoutEmphasis(text: string, name: Range, tokens: readonly Token[]): Change[] {
  const changes: Change[] = [];
  const reopened = tokens.filter(({ innerTo }) => innerTo > name.to);
  for (const token of tokens) {
    changes.push(deletion(token.from, token.innerFrom));
    if (!reopened.includes(token)) changes.push(deletion(token.innerTo, token.to));
  }
  const openers = reopened.map(({ from, innerFrom }) => text.slice(from, innerFrom)).join("");
  const rest = name.to + /^[ \t]*/.exec(text.slice(name.to, name.to + 100))![0].length;
  return openers ? [...changes, insertion(rest, openers)] : changes;
}

/** A label has to open its line, so it runs from there to the end of the word at the cursor. */
function label(prose: Prose, range: Range, line: number, row: Range): Change[] | string {
  const { syntax } = prose;
  const piece = pieceAt(prose, range);
  const obstacle = isTableRow(syntax, line)
    ? "a table"
    : piece?.passage.block.type === "heading"
      ? "a heading"
      : piece
        ? markupAcross(piece)
        : prose.obstacle(row);
  if (obstacle) return `Inkmark cannot add a callout label in ${obstacle}.`;
  const from = piece?.line.from ?? row.to;
  const grown = piece ? grow(piece.passage, piece.line, piece, "word").to : from;
  let to = from + syntax.text.slice(from, grown).trimEnd().length;
  const tokens = piece?.passage.near({ from, to }).filter((token) => overlaps(token, { from, to })) ?? [];
  for (const token of [...tokens].reverse()) if (token.innerTo === to) to = token.to;
  const emphasis = withoutEmphasis(syntax.text, { from, to }, tokens.filter(isEmphasis));
  const name = sliceWithout(syntax.text, { from, to }, emphasis);
  if (/[[\]\n]/.test(name)) return "A callout label cannot hold a link, square brackets or a line break.";
  if (!tokens.every(isEmphasis) || /&#?\w+;/.test(name) || piece?.passage.reachesReserved({ from: row.from, to })) {
    return "A callout label is plain text, so it cannot hold a mark, a comment, a tag, an entity, code or math.";
  }
  const prefix = syntax.text.slice(row.from, from);
  const opensQuote =
    prefix.trimEnd().endsWith(">") && quoteDepth(lineText(syntax, line - 1)) < prefix.split(">").length - 1;
  const gap = syntax.text[to]?.trim() ? " " : "";
  // The blank line may be all that keeps the next block out of the callout.
  const isSeparator =
    isBlankLine(syntax, line) &&
    prefix === "" &&
    !isBlankLine(syntax, line + 1) &&
    quoteDepth(lineText(syntax, line + 1)) === 0;
  const open = insertion(from, opensQuote ? "[!" : "> [!");
  return [
    name ? open : { ...open, typedAt: open.insert.length },
    insertion(to, "]" + (isSeparator ? "\n" : gap)),
    ...emphasis,
  ];
}

/** The label's line is read anew, and the lines below it enter or leave the callout. */
function labelAims(syntax: NoteSyntax, line: number, changes: readonly Change[]): Aim[] {
  const row = { from: syntax.lines.start(line), to: syntax.lines.end(line) };
  const name = { from: row.from, to: changes[1]!.to };
  const below = firstBlockOn(syntax, line + 1);
  const body = { from: row.from, to: below ? sectionOf(syntax, below).to : row.to };
  return [
    { ...changing(name, "text", "block"), rereads: true },
    changing(row, "emphasis", "break"),
    changing(body, "container"),
  ];
}

/** Turns the word at each cursor into a callout's label, or the label on its line back into text. */
export function toggleCalloutLabel(text: string, selections: readonly Selection[]): EditResult {
  const syntax = NoteSyntax.of(text);
  const prose = new Prose(syntax);
  const byLine = new Map<number, Change[]>();
  const lineOf = (range: Range): number => syntax.lines.lineAt((prose.pieces(range)[0] ?? range).from);
  for (const range of selections.map(rangeOf)) {
    const line = lineOf(range);
    const row = { from: syntax.lines.start(line), to: syntax.lines.end(line) };
    const changes = byLine.get(line) ?? unlabel(syntax, line, row) ?? label(prose, range, line, row);
    if (typeof changes === "string") return { refused: changes };
    byLine.set(line, changes);
  }
  const changes = [...byLine.values()].flat();
  const map = offsetMap(changes);
  const place = (selection: Selection): Selection => {
    const [open, close] = byLine.get(lineOf(rangeOf(selection))) as [Change, Change];
    const unnamed = open.insert && isEmpty({ from: open.from, to: close.from });
    if (unnamed) return cursorAt(map(open.from, -1) + open.insert.length);
    return mapSelection(selection, map, selection.head === open.from ? 1 : -1);
  };
  const intent = [...byLine].flatMap(([line, own]) => labelAims(syntax, line, own));
  return { changes, intent, selections: selections.map(place) };
}
