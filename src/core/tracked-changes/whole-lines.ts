// A deletion of all that a line says takes the line along. Else a blank line would split its paragraph, quote or table,
// or an empty bullet would stay.
import type { NoteSyntax } from "../syntax/note-syntax";
import { firstBlockOn, isBlankLine, isTableRow, lineText } from "../syntax/rows";
import { nearIn, type Range, sliceWithout } from "../text/ranges";

const PREFIX = String.raw`[\s>]*(?:(?:[-+*]|\d+[.)])\s+(?:\[.\]\s+)?|#{1,6}\s+)?`;
const ONLY_PREFIX = new RegExp(`^${PREFIX}$`);
const LEADING = new RegExp(`^${PREFIX}`);
const EMPTY_ROW = /^[\s>]*\|[\s|]*$/;

const indentOf = (line: string): number => /^[\s>]*/.exec(line)![0].length;

function linesOf({ lines }: NoteSyntax, { from, to }: Range): [first: number, last: number] {
  return [lines.lineAt(from), lines.lineAt(to)];
}

function isLeftEmpty(syntax: NoteSyntax, change: Range, old: string, left: string): boolean {
  const [first, last] = linesOf(syntax, change);
  if (isTableRow(syntax, first)) {
    const isHead = firstBlockOn(syntax, last + 1)?.type === "rule" && isTableRow(syntax, last + 1);
    const isWholeRow = old.includes("|") || lineText(syntax, first).split("|").length <= "|a|".length;
    return !isHead && isWholeRow && (EMPTY_ROW.test(left) || ONLY_PREFIX.test(left));
  }
  if (!ONLY_PREFIX.test(left)) return false;
  if (left.trim() === "") return !isBlankLine(syntax, first - 1) || !isBlankLine(syntax, last + 1);
  // An item that has more lines, or items of its own, keeps its bullet.
  const isItem = /[^\s>#]/.test(left);
  return !isItem || isBlankLine(syntax, last + 1) || indentOf(lineText(syntax, last + 1)) <= indentOf(left);
}

/**
 * The lines that accepting some deletions leaves empty, each with one line break.
 * @param deletions Each with its markup, and with its old text.
 * @param cuts All that the decision deletes.
 */
export function emptiedLines(
  syntax: NoteSyntax,
  deletions: readonly (Range & { old: string })[],
  cuts: readonly Range[],
): Range[] {
  const { text, lines } = syntax;
  const cutsNear = nearIn(cuts);
  const tried = new Set<number>();
  return deletions.flatMap((deletion) => {
    const [first, last] = linesOf(syntax, deletion);
    // One that holds its line break says exactly what goes.
    if (tried.has(first) || /^\s*\n|\n\s*$/.test(deletion.old)) return [];
    tried.add(first);
    const whole = { from: lines.start(first), to: lines.end(last) };
    const own = cutsNear(whole);
    if (own.some(({ from, to }) => from < whole.from || to > whole.to)) return [];
    // The line ends where it does only because a change after the deletion breaks it.
    if (syntax.changesIn(whole).some(({ from, to }) => deletion.to <= from && from < whole.to && whole.to < to))
      return [];
    // Several deletions in a row are in several of its cells.
    const old = own.length > 1 ? "|" : deletion.old;
    if (!isLeftEmpty(syntax, deletion, old, sliceWithout(text, whole, own))) return [];
    return last + 1 < lines.count
      ? { from: whole.from, to: lines.start(last + 1) }
      : { from: first > 0 ? lines.end(first - 1) : 0, to: whole.to };
  });
}

/** What to mark so that some whole lines go: their words, without the first one's prefix or a row's outer pipes. Null for less than lines. */
export function wordsOfLines(syntax: NoteSyntax, range: Range): Range | null {
  const { text, lines } = syntax;
  const selected = text.slice(range.from, range.to);
  const from = range.from + /^\n?/.exec(selected)![0].length;
  const to = Math.max(from, range.to - Number(selected.endsWith("\n")));
  const [first, last] = linesOf(syntax, { from, to });
  const [head, tail] = [lineText(syntax, first), lineText(syntax, last)];
  const start = lines.start(first) + (isTableRow(syntax, first) ? /^[\s>]*\|?\s*/ : LEADING).exec(head)![0].length;
  const end = lines.end(last) - (isTableRow(syntax, last) ? /\s*\|?\s*$/ : /\s*$/).exec(tail)![0].length;
  return from <= start && end <= to && start < end ? { from: start, to: end } : null;
}
