// Live Preview draws tables, callouts, links and math in place of their source, and would hide a change inside them.
import { calloutAround } from "../../../core/syntax/callouts";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { Block, Token, TokenType } from "../../../core/syntax/types";
import type { TextChange } from "../../../core/text/text-change";
import { overlaps, subtract, type Range } from "../../../core/text/ranges";

export interface ReviewLayout {
  /** Whether every change can be seen if it is drawn in the text itself. If not, the diff goes in the bar. */
  inText: boolean;
  /** The bar with the buttons goes under the line of this offset. */
  barAt: number;
}

/** Of these, only the delimiters are ever hidden. */
const SHOWN_INSIDE: readonly TokenType[] = [
  "strong",
  "emphasis",
  "strikethrough",
  "highlight",
  "annotation",
  "code",
  "brackets",
];

function isDrawnWhole(block: Block): boolean {
  return (block.type !== "paragraph" && block.type !== "heading") || calloutAround(block) !== undefined;
}

function hides(token: Token, change: Range): boolean {
  const inside = SHOWN_INSIDE.includes(token.type) && token.innerFrom <= change.from && change.to <= token.innerTo;
  return overlaps(token, change) && !inside;
}

function shows(syntax: NoteSyntax, change: Range): boolean {
  const blocks = syntax.blocksIn(change);
  const inProse = blocks.every(
    (block) => !isDrawnWhole(block) && !syntax.tokens(block).some((token) => hides(token, change)),
  );
  // What lies between blocks is list, quote and heading markup.
  const between = subtract(change, blocks).map(({ from, to }) => syntax.text.slice(from, to));
  return blocks.length > 0 && inProse && between.join("").trim() === "";
}

/** @param changes With offsets that count from the start of the target. */
export function reviewLayoutOf(syntax: NoteSyntax, target: Range, changes: readonly TextChange[]): ReviewLayout {
  const inText = changes.every(({ from, to }) => shows(syntax, { from: target.from + from, to: target.from + to }));
  const last = syntax.blocksIn(target).at(-1);
  if (!last || !isDrawnWhole(last)) return { inText, barAt: target.to };
  const end = syntax.blocks.findLast(({ sectionLine }) => sectionLine === last.sectionLine) ?? last;
  return { inText, barAt: Math.max(target.to, end.to) };
}
