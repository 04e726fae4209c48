import type { EditResult } from "../../../core/guard/edit";
import { changing, type Aim } from "../../../core/guard/intent";
import { CLOSING_PUNCTUATION } from "../../../core/guard/visible-text";
import { isRefusal, type Refusal } from "../../../core/refusal";
import { calloutLabelLength } from "../../../core/syntax/callouts";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { firstBlockOn, isBlankLine, isTableRow, lineText, quoteMarkers, sectionOf } from "../../../core/syntax/rows";
import type { Token } from "../../../core/syntax/types";
import { deletion, insertion, type TextChange } from "../../../core/text/text-change";
import { offsetMap } from "../../../core/text/offset-map";
import { isEmpty, overlaps, sliceWithout, trimRange, type Range } from "../../../core/text/ranges";
import { cursorAt, mapSelection, rangeOf, type Selection } from "../../../core/text/selections";
import { cannotAdd, type Obstacle } from "../../../core/wrap/obstacles";
import { markupAcross, Prose, typeAfter, type Piece } from "../../../core/wrap/pieces";
import { grow, isUnspaced } from "../../../core/wrap/words";
import { t } from "../../../i18n";

/** The changes to one line: at the start of the label's name, at its end, and any others. */
type LabelChanges = [open: TextChange, close: TextChange, ...others: TextChange[]];

/** What this command writes on an empty line. It is no label to Obsidian until it has a name. */
const UNNAMED = "[!]";

const quoteDepth = (line: string): number => quoteMarkers(line).length;

/** Whether a word may be followed by this character with no space between. */
function needsNoSpace(last: string, next: string): boolean {
  return CLOSING_PUNCTUATION.test(next) || isUnspaced(last);
}

/** Takes a line's label off. The quote stays if the callout has a body. Null if the line has no label. */
function unlabel(syntax: NoteSyntax, line: number, row: Range): LabelChanges | null {
  const { text } = syntax;
  const [, lead, quote] = /^(.*?)(> ?)\[!/.exec(lineText(syntax, line)) ?? [];
  if (lead === undefined || quote === undefined) return null;
  const start = row.from + lead.length;
  const labelFrom = start + quote.length;
  const length = text.startsWith(UNNAMED, labelFrom) ? UNNAMED.length : calloutLabelLength(text, labelFrom);
  if (length === 0 || syntax.blocksIn(row).some(({ from }) => from <= start)) return null;
  const hasBody = quoteDepth(lineText(syntax, line + 1)) > quoteDepth(lead);
  const nameTo = text.indexOf("]", labelFrom);
  const end = labelFrom + length;
  // A space before punctuation was needed only while it was one.
  const isSpare = text[end] === " " && CLOSING_PUNCTUATION.test(text[end + 1] ?? "");
  return [deletion(hasBody ? labelFrom : start, labelFrom + "[!".length), deletion(nameTo, isSpare ? end + 1 : end)];
}

/** Where a range holds no text, as in a line's prefix, the text of its line stands in. */
function pieceAt(prose: Prose, range: Range): Piece | undefined {
  const cursor = { from: range.from, to: range.from };
  return prose.pieces(range)[0] ?? prose.pieces(cursor)[0] ?? prose.pieces(prose.wholeLines(cursor))[0];
}

const isEmphasis = ({ type }: Token): boolean => type === "strong" || type === "emphasis" || type === "strikethrough";

/** A label is not read as Markdown, so emphasis comes off it. Emphasis that runs on past it opens again after it. */
function withoutEmphasis(text: string, name: Range, tokens: readonly Token[]): TextChange[] {
  const changes: TextChange[] = [];
  const reopened = tokens.filter(({ innerTo }) => innerTo > name.to);
  for (const token of tokens) {
    changes.push(deletion(token.from, token.innerFrom));
    if (!reopened.includes(token)) changes.push(deletion(token.innerTo, token.to));
  }
  const openers = reopened.map(({ from, innerFrom }) => text.slice(from, innerFrom)).join("");
  const rest = name.to + /^[ \t]*/.exec(text.slice(name.to))![0].length;
  return openers ? [...changes, insertion(rest, openers)] : changes;
}

function obstacleTo(prose: Prose, piece: Piece | undefined, line: number, row: Range): Obstacle | undefined {
  if (isTableRow(prose.syntax, line)) return "cell";
  if (!piece) return prose.obstacle(row) ?? prose.obstacleToStart(row.to);
  return piece.passage.block.type === "heading" ? "heading" : markupAcross(piece);
}

/** A label has to open its line, so it runs from there to the end of the word at the cursor. */
function nameOf(piece: Piece): Range {
  const { passage, line } = piece;
  const { text } = passage;
  const { from } = trimRange(text, line);
  const wanted = piece.to > from ? piece : { from, to: from };
  let { to } = trimRange(text, { from, to: grow(passage, line, wanted, "word").to });
  const closerAt = (offset: number): Token | undefined =>
    passage.near({ from: offset, to: offset }).find((token) => isEmphasis(token) && token.innerTo === offset);
  // A space has to follow the label, so it ends only where one does no harm.
  while (to < line.to && /\S/.test(text[to]!) && (closerAt(to) || !needsNoSpace(text[to - 1] ?? "", text[to]!))) {
    to = closerAt(to)?.to ?? to + 1;
    if (isUnspaced(text[to] ?? "")) break;
  }
  return { from, to };
}

/** What goes before a label's name. A label counts only on the first line of its quote. */
function opener(syntax: NoteSyntax, line: number, prefix: string): string {
  const depth = prefix.split(">").length - 1;
  const depthAbove = quoteDepth(lineText(syntax, line - 1));
  if (prefix.trimEnd().endsWith(">") && depthAbove < depth) return "[!";
  const continuesQuoteAbove = depthAbove > depth && /^[\s>]*$/.test(prefix);
  const continuesHtml = prefix === "" && typeAfter(syntax, syntax.lines.start(line), "") === "html";
  return continuesQuoteAbove || continuesHtml ? `\n${prefix}> [!` : "> [!";
}

function label(prose: Prose, range: Range, line: number, row: Range): LabelChanges | Refusal {
  const { syntax } = prose;
  const { text } = syntax;
  const piece = pieceAt(prose, range);
  const obstacle = obstacleTo(prose, piece, line, row);
  if (obstacle) return cannotAdd(t("a callout label"), obstacle);
  const { from, to } = piece ? nameOf(piece) : { from: row.to, to: row.to };
  const tokens = piece?.passage.near({ from, to }).filter((token) => overlaps(token, { from, to })) ?? [];
  const emphasis = withoutEmphasis(text, { from, to }, tokens.filter(isEmphasis));
  const name = sliceWithout(text, { from, to }, emphasis);
  if (/[[\]\n]/.test(name))
    return { refused: t("A callout label cannot hold a link, square brackets or a line break.") };
  if (!tokens.every(isEmphasis) || /&#?\w+;/.test(name) || piece?.passage.reachesReserved({ from: row.from, to })) {
    return {
      refused: t("A callout label is plain text, so it cannot hold a mark, a comment, a tag, an entity, code or math."),
    };
  }

  const prefix = text.slice(row.from, from);
  const open = insertion(from, opener(syntax, line, prefix));
  // A blank line may be all that keeps the next block out of the callout.
  const isSeparator =
    row.from === row.to && !isBlankLine(syntax, line + 1) && quoteDepth(lineText(syntax, line + 1)) === 0;
  const gap = /[^ \t\n]/.test(text[to] ?? "") ? " " : "";
  const close = insertion(to, isSeparator ? "]\n" : `]${gap}`);
  return [name ? open : { ...open, typedAt: open.insert.length }, close, ...emphasis];
}

/** The label's line is read anew, and the lines below it enter or leave the callout. */
function labelAims(syntax: NoteSyntax, line: number, [, close]: LabelChanges): Aim[] {
  const row = { from: syntax.lines.start(line), to: syntax.lines.end(line) };
  const name = { from: row.from, to: close.to };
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
  const byLine = new Map<number, LabelChanges>();
  // A label is no text, so a selection that starts in one has its first piece further on.
  const lineOf = (range: Range): number => {
    const first = syntax.lines.lineAt(range.from);
    const hasLabel = unlabel(syntax, first, prose.wholeLines({ from: range.from, to: range.from })) !== null;
    return hasLabel ? first : syntax.lines.lineAt((prose.pieces(range)[0] ?? range).from);
  };
  for (const range of selections.map(rangeOf)) {
    const line = lineOf(range);
    const row = { from: syntax.lines.start(line), to: syntax.lines.end(line) };
    const changes = byLine.get(line) ?? unlabel(syntax, line, row) ?? label(prose, range, line, row);
    if (isRefusal(changes)) return changes;
    byLine.set(line, changes);
  }
  const changes = [...byLine.values()].flat();
  const map = offsetMap(changes);
  const place = (selection: Selection): Selection => {
    const [open, close] = byLine.get(lineOf(rangeOf(selection)))!;
    const unnamed = open.insert && isEmpty({ from: open.from, to: close.from });
    if (unnamed) return cursorAt(map(open.from, -1) + open.insert.length);
    return mapSelection(selection, map, selection.head === open.from ? 1 : -1);
  };
  const intent = [...byLine].flatMap(([line, own]) => labelAims(syntax, line, own));
  return { changes, intent, selections: selections.map(place) };
}
