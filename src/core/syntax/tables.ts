import { BACKSLASH, COLON, DASH, PIPE } from "../text/chars";
import { isEmpty, type Range } from "../text/ranges";
import { isSpaceOrTab, type BlockLines } from "./block-lines";

/** Dashes, colons and pipes, with no empty cell. */
const DELIMITER_ROW = /(?=[| \t]*[-:])(?![-|: \t]*\|[ \t]*\|)[-|: \t]+(?![^\r\n])/y;

/** The line after the table whose header is `first`, or -1. Either every row starts with a pipe or none does. */
export function tableEnd(lines: BlockLines, first: number, limit: number): number {
  if (first + 1 >= limit) return -1;
  const code = lines.code(lines.first(first + 1));
  if (code !== PIPE && code !== DASH && code !== COLON) return -1;
  DELIMITER_ROW.lastIndex = lines.start(first + 1);
  if (!DELIMITER_ROW.test(lines.text)) return -1;
  const piped = lines.code(lines.start(first)) === PIPE;
  let line = first;
  for (; line < limit; line++) {
    if ((lines.code(lines.start(line)) === PIPE) !== piped) break;
    const endsInPipe = lines.end(line) - lines.start(line) > 1 && lines.code(lines.end(line) - 1) === PIPE;
    if (!endsInPipe && !lines.slice(line).includes("|", 1)) break;
  }
  return line >= first + 2 ? line : -1;
}

/** The one finder of table cells: every cell of a row, or of a range that holds one, trimmed. An empty one is an empty range. */
export function cellsOfRow(text: string, row: Range = { from: 0, to: text.length }): Range[] {
  const cells: Range[] = [];
  let from = row.from;
  for (let at = row.from; at <= row.to; at++) {
    const code = at < row.to ? text.charCodeAt(at) : PIPE;
    if (code === BACKSLASH && at + 1 < row.to) {
      at++;
    } else if (code === PIPE) {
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
  while (from < to && isSpaceOrTab(text.charCodeAt(from))) from++;
  while (to > from && isSpaceOrTab(text.charCodeAt(to - 1))) to--;
  return { from, to };
}
