// Passes over lines that hold no mark without reading their blocks.
//
// Every paragraph, table, quote, list item and footnote ends before a line that follows an empty one and is not indented.
// Only code, math, comments and HTML reach past such a line, and their first character gives them away.
import {
  BACKTICK,
  CARRIAGE_RETURN,
  DASH,
  DOLLAR,
  EQUALS,
  HASH,
  isDigit,
  isSpace,
  LESS,
  LINE_FEED,
  PERCENT,
  SPACE,
  TILDE,
} from "../text/chars";
import { isBullet, type BlockLines } from "./block-lines";

/** Whether the line may open a block that crosses empty lines, or may make a heading, which marks below it name. */
function needsReading(lines: BlockLines, first: number, isFresh: boolean): boolean {
  switch (lines.code(first)) {
    case BACKTICK:
    case TILDE:
    case DOLLAR:
    case PERCENT:
      return lines.code(first + 1) === lines.code(first);
    case DASH:
    case EQUALS:
      return !isFresh && lines.code(first + 1) !== SPACE;
    case HASH:
    case LESS:
      return true;
    default:
      return false;
  }
}

/** What only looks like a list's marker counts as an indent, and so may go on with the item above. */
function isUnindented(lines: BlockLines, start: number): boolean {
  const code = lines.code(start);
  return isBullet(code) ? lines.code(start + 1) === SPACE : !isSpace(code) && !isDigit(code);
}

const FRESH_START = /\n\n(?=[^\s\d*+-])/g;

/** Where the next empty line stands that ends every paragraph and container, or the text's end. */
export function nextFreshStart(text: string, from: number): number {
  FRESH_START.lastIndex = from;
  return FRESH_START.test(text) ? FRESH_START.lastIndex - 1 : text.length;
}

export interface Skimmed {
  /** A top-level block starts on this line, and the lines before it need not be read. */
  resume: number;
  /** The line of the last heading among those, or -1. */
  heading: number;
  /** The line that has to be read. */
  stop: number;
}

/** Skims from the first line of a top-level block to the line that holds the offset `wanted`, or to `limit`. */
export function skim(lines: BlockLines, first: number, limit: number, wanted: number): Skimmed {
  const { text, starts } = lines;
  let resume = first;
  let heading = -1;
  /** The line above is empty, or a heading. */
  let isFresh = true;
  let line = first;
  // The text's last line is left to be read, so that every line here has a next one, and a first character.
  for (const last = Math.min(limit, starts.length - 1); line < last; line++) {
    const start = starts[line]!;
    const code = text.charCodeAt(start);
    if (code === LINE_FEED || code === CARRIAGE_RETURN) {
      isFresh = true;
      continue;
    }
    const isWord = code > BACKTICK && code !== TILDE && !isSpace(code);
    if (isFresh && (isWord || isUnindented(lines, start))) resume = line;
    if (starts[line + 1]! > wanted) break;
    if (resume === line && code === HASH && lines.headingLevel(line) > 0) {
      heading = line;
      resume = line + 1;
      isFresh = true;
    } else if (!isWord && needsReading(lines, lines.skipSpace(start), isFresh)) break;
    else isFresh = false;
  }
  return { resume, heading, stop: line };
}
