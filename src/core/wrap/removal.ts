// Taking a comment or a pin out of a line, without leaving a stray space or line and without joining anything.
import { CLOSING_PUNCTUATION } from "../guard/visible-text";
import type { NoteSyntax } from "../syntax/note-syntax";
import { isBlankLine } from "../syntax/rows";
import type { Block, Token } from "../syntax/types";
import { deletion, type TextChange } from "../text/text-change";
import { mergeRanges, type Range } from "../text/ranges";
import { lastAtMost } from "../text/sorted";

const isSpace = (char: string | undefined): boolean => char === " " || char === "\t";

/** Deletions for ranges that may overlap. */
export function deleting(ranges: readonly Range[]): TextChange[] {
  return mergeRanges(ranges.filter(({ from, to }) => from < to).map(({ from, to }) => deletion(from, to)));
}

/** Whether the text from an offset on can do without a space before it. */
export function needsNoSpace(syntax: NoteSyntax, offset: number): boolean {
  const char = syntax.text[offset];
  if (char === undefined || /\s/.test(char) || CLOSING_PUNCTUATION.test(char)) return true;
  return closesMarkup(syntax, offset);
}

function tokensAt(syntax: NoteSyntax, offset: number): Token[] {
  const block = syntax.blockAt(offset);
  return block ? syntax.tokens(block) : [];
}

/** Emphasis and highlights may not end in a space. */
function closesMarkup(syntax: NoteSyntax, offset: number): boolean {
  return tokensAt(syntax, offset).some(({ from, innerTo, to }) => from < offset && innerTo === offset && innerTo < to);
}

/** Where the content starts on the line of a block that holds an offset. */
function contentStart({ from, laterStarts }: Block, offset: number): number {
  return laterStarts[lastAtMost(laterStarts, offset)] ?? from;
}

/** The line that a range fills, if it can go too: a blank one would split its paragraph, or be one blank line too many. */
export function filledLine(syntax: NoteSyntax, range: Range): Range | null {
  const { text, lines } = syntax;
  const block = syntax.blockAt(range.from);
  if (!block || text.slice(contentStart(block, range.from), range.from).trim() !== "") return null;
  const [first, last] = [lines.lineAt(range.from), lines.lineAt(range.to)];
  if (text.slice(range.to, Math.min(block.to, lines.end(last))).trim() !== "") return null;
  const next = block.laterStarts[last - block.line];
  if (next !== undefined) return { from: range.from, to: next };
  const opensContainer = block.container !== null && block.container.from >= lines.start(first);
  const sitsBetween =
    first > 0 && !isBlankLine(syntax, first - 1) && last + 1 < lines.count && isBlankLine(syntax, last + 1);
  if (first === block.line && (opensContainer || !sitsBetween || block.type !== "paragraph")) return null;
  return {
    from: lines.end(first - 1),
    to: first === block.line ? lines.end(last) : Math.min(block.to, lines.end(last)),
  };
}

export interface RemovalOptions {
  /** The space before the range is taken no further back than this. */
  floor?: number;
  /** It was put between two characters with no space of its own, so a space before it is the writer's. */
  isPin?: boolean;
}

/** A range with the space before it, unless that is part of the line's prefix or parts two words. */
export function removal(syntax: NoteSyntax, range: Range, { floor = 0, isPin = false }: RemovalOptions = {}): Range {
  const { text } = syntax;
  const block = syntax.blockAt(range.from);
  const lineStart = block ? contentStart(block, range.from) : range.from;
  const line = filledLine(syntax, range);
  if (line) return line;

  let { from, to } = range;
  const isSpare = isPin ? !text[to]?.trim() || closesMarkup(syntax, to) : needsNoSpace(syntax, to);
  while (isSpare && from > Math.max(floor, lineStart) && isSpace(text[from - 1])) from--;
  // At a line's start the space after it would become an indent, and emphasis may not start with one.
  const opens =
    from === lineStart || tokensAt(syntax, from).some((token) => token.innerFrom === from && token.from < from);
  while (opens && isSpace(text[to])) to++;
  return { from, to };
}
