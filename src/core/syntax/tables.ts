import { isEmpty, type Range } from "../text/ranges";
import type { BlockLines } from "./block-lines";

const DELIMITER_CHARS = /[-|: \t]+(?![^\r\n])/y;
const PIPE = "|".charCodeAt(0);
const BACKSLASH = "\\".charCodeAt(0);

/** The line after the table whose header is `first`, or -1. Either every row starts with a pipe or none does. */
export function tableEnd(lines: BlockLines, first: number, limit: number): number {
  if (first + 1 >= limit || lines.isEmpty(first + 1)) return -1;
  const delimiters = lines.match(DELIMITER_CHARS, lines.start(first + 1));
  if (delimiters === "" || !/[-:]/.test(delimiters) || /\|\s*\|/.test(delimiters)) return -1;
  const piped = lines.text[lines.start(first)] === "|";
  let line = first;
  for (; line < limit; line++) {
    const row = lines.slice(line);
    if (row.startsWith("|") !== piped || !row.includes("|", 1)) break;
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
  while (from < to && (text[from] === " " || text[from] === "\t")) from++;
  while (to > from && (text[to - 1] === " " || text[to - 1] === "\t")) to--;
  return { from, to };
}
