import { isEmpty, type Range } from "../text/ranges";
import { isSpaceOrTab, type BlockLines } from "./block-lines";

/** Dashes, colons and pipes, with no empty cell. */
const DELIMITER_ROW = /(?=[| \t]*[-:])(?![-|: \t]*\|[ \t]*\|)[-|: \t]+(?![^\r\n])/y;

/** The line after the table whose header is `first`, or -1. Either every row starts with a pipe or none does. */
export function tableEnd(lines: BlockLines, first: number, limit: number): number {
  if (first + 1 >= limit) return -1;
  const char = lines.char(lines.first(first + 1));
  if (char !== "|" && char !== "-" && char !== ":") return -1;
  DELIMITER_ROW.lastIndex = lines.start(first + 1);
  if (!DELIMITER_ROW.test(lines.text)) return -1;
  const piped = lines.char(lines.start(first)) === "|";
  let line = first;
  for (; line < limit; line++) {
    if ((lines.char(lines.start(line)) === "|") !== piped) break;
    const endsInPipe = lines.end(line) - lines.start(line) > 1 && lines.char(lines.end(line) - 1) === "|";
    if (!endsInPipe && !lines.slice(line).includes("|", 1)) break;
  }
  return line >= first + 2 ? line : -1;
}

/** The one finder of table cells: every cell of a row, or of a range that holds one, trimmed. An empty one is an empty range. */
export function cellsOfRow(text: string, row: Range = { from: 0, to: text.length }): Range[] {
  const cells: Range[] = [];
  let from = row.from;
  for (let at = row.from; at <= row.to; at++) {
    const char = at < row.to ? text.charAt(at) : "|";
    if (char === "\\" && at + 1 < row.to) {
      at++;
    } else if (char === "|") {
      cells.push(withoutPadding(text, { from, to: at }));
      from = at + 1;
    }
  }
  // What lies outside the outer pipes is no cell.
  if (cells.length > 1 && isEmpty(cells.at(-1)!)) cells.pop();
  if (cells.length > 1 && isEmpty(cells[0]!)) cells.shift();
  return cells;
}

function withoutPadding(text: string, cell: Range): Range {
  let { from, to } = cell;
  while (from < to && isSpaceOrTab(text.charAt(from))) from++;
  while (to > from && isSpaceOrTab(text.charAt(to - 1))) to--;
  return { from, to };
}
