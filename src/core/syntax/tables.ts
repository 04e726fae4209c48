import type { Range } from "../text/ranges";
import type { BlockLines } from "./block-lines";

const DELIMITER_CHARS = /[-|: \t]+(?![^\r\n])/y;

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

/** A row's cells that hold something, trimmed. */
export function cellsOf(lines: BlockLines, line: number): Range[] {
  const cells: Range[] = [];
  const { text } = lines;
  const end = lines.end(line);
  for (let at = lines.start(line); at < end; at++) {
    const from = lines.skipSpace(at);
    for (at = from; at < end && text[at] !== "|"; at++) if (text[at] === "\\" && at + 1 < end) at++;
    let to = at;
    while (to > from && (text[to - 1] === " " || text[to - 1] === "\t")) to--;
    if (to > from) cells.push({ from, to });
  }
  return cells;
}
