// What a line is part of, for commands that work on whole lines.
import type { Range } from "../text/ranges";
import { afterSection } from "./block-anchor";
import { trailingBlockId } from "./block-ids";
import type { NoteSyntax } from "./note-syntax";
import type { Block } from "./types";

export function lineText({ text, lines }: NoteSyntax, line: number): string {
  return line < 0 || line >= lines.count ? "" : text.slice(lines.start(line), lines.end(line));
}

/** A line with nothing to read on it, inside a quote or outside one. */
export function isBlankLine(syntax: NoteSyntax, line: number): boolean {
  return /^[\s>]*$/.test(lineText(syntax, line));
}

export function firstBlockOn(syntax: NoteSyntax, line: number): Block | undefined {
  return syntax.blocksIn({ from: syntax.lines.start(line), to: syntax.lines.end(line) })[0];
}

/** The block id that the line above ends with. Text on this line would join its block, and it would no longer end that. */
export function blockIdAbove(syntax: NoteSyntax, line: number): Range | null {
  return line > 0
    ? trailingBlockId(syntax.text, { from: syntax.lines.start(line - 1), to: syntax.lines.end(line - 1) })
    : null;
}

/** The top-level block, such as a whole list or quote, that holds a block. */
export function sectionOf(syntax: NoteSyntax, block: Block): Range {
  return { from: syntax.lines.start(block.sectionLine), to: syntax.blocks[afterSection(syntax, block) - 1]!.to };
}

/** The `>` of each quote that a line starts with, along with the spaces around it. */
export function quoteMarkers(line: string): string[] {
  return line.match(/\s*> ?/gy) ?? [];
}

/** A row of empty cells holds no block, and the row of dashes is a rule. */
export function isTableRow(syntax: NoteSyntax, line: number): boolean {
  const text = lineText(syntax, line);
  if (!text.includes("|")) return false;
  const type = firstBlockOn(syntax, line)?.type;
  return type ? type === "cell" || type === "rule" : /\|\s*$/.test(text);
}

export function isUnderlined({ text, lines }: NoteSyntax, { type, line, from }: Block): boolean {
  return type === "heading" && !text.slice(lines.start(line), from).trimEnd().endsWith("#");
}

/** Whether nothing may come between a line and the next: they are rows of a table, or a heading and its underline. */
export function holdsOnToNext(syntax: NoteSyntax, line: number): boolean {
  const block = line >= 0 && firstBlockOn(syntax, line);
  return (block && isUnderlined(syntax, block)) || (isTableRow(syntax, line) && isTableRow(syntax, line + 1));
}
