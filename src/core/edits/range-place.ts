// Where the ends of a range can stand. In prose they touch the words. A heading, code, math, HTML, an embed or a whole
// table would change if they stood in it, so there they take lines of their own around it.
import type { NoteSyntax } from "../syntax/note-syntax";
import { prefixOf } from "../syntax/prefixes";
import { isTableRow, isUnderlined } from "../syntax/rows";
import type { Block } from "../syntax/types";
import type { Range } from "../text/ranges";

export interface EndPlace {
  at: number;
  /** For an end on a line of its own, a line break and the prefix of its quote or list. Else empty. */
  lineBreak: string;
}

export type Ends = [opener: EndPlace, closer: EndPlace];

const LONE_EMBED = /^!\[\[[^\]\n]*\]\]$|^!\[[^\]\n]*\]\([^)\n]*\)$/;

export function lineBreakIn(syntax: NoteSyntax, block: Block): string {
  return `\n${prefixOf(syntax, block.container)}`;
}

/** A block with its heading's `#`, its indent or its row's first `|`, and with any underline. */
export function wholeBlock(syntax: NoteSyntax, block: Block, lastLine = block.line + block.laterStarts.length): Range {
  const { text, lines } = syntax;
  const start = lines.start(block.line);
  const own = /(?:#+|\|)[ \t]*$/.exec(text.slice(start, block.from))?.[0] ?? "";
  const to = lines.end(lastLine + Number(isUnderlined(syntax, block)));
  return { from: block.depth === 0 ? start : block.from - own.length, to };
}

/** A cell's table, if the words hold all of its cells. */
function tableWithin(syntax: NoteSyntax, cell: Block, words: Range): Range | null {
  let [first, last] = [cell.line, cell.line];
  while (isTableRow(syntax, first - 1)) first--;
  while (isTableRow(syntax, last + 1)) last++;
  const rows = { from: syntax.lines.start(first), to: syntax.lines.end(last) };
  const cells = syntax.blocksIn(rows).filter(({ type }) => type === "cell");
  const isHeld = cells.length > 1 && words.from <= cells[0]!.from && cells.at(-1)!.to <= words.to;
  return isHeld ? wholeBlock(syntax, cells[0]!, last) : null;
}

/** What has to be marked whole for the words to begin or end in a block, if anything. */
function indivisible(syntax: NoteSyntax, block: Block, words: Range, keepsHeadings: boolean): Range | null {
  if (block.type === "cell") return tableWithin(syntax, block, words);
  if (block.type === "heading") {
    const whole = wholeBlock(syntax, block);
    // A line of its own after a task's box would take the task's text and fields off that line.
    return keepsHeadings && !syntax.text.endsWith("] ", whole.from) ? whole : null;
  }
  const isText = block.type === "paragraph" && !LONE_EMBED.test(syntax.text.slice(block.from, block.to).trim());
  return isText ? null : wholeBlock(syntax, block);
}

/**
 * @param words As `wordsIn` gives them.
 * @param keepsHeadings A heading's text must not change, since links name it.
 */
export function endsAround(syntax: NoteSyntax, words: Range, keepsHeadings: boolean): Ends {
  const place = (side: "from" | "to"): EndPlace => {
    const block = syntax.blockAt(side === "from" ? words.from + 1 : words.to)!;
    const whole = indivisible(syntax, block, words, keepsHeadings);
    return whole ? { at: whole[side], lineBreak: lineBreakIn(syntax, block) } : { at: words[side], lineBreak: "" };
  };
  return [place("from"), place("to")];
}
