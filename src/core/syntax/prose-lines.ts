import type { NoteSyntax } from "./note-syntax";
import type { TokenType } from "./types";

const VERBATIM: readonly TokenType[] = ["code", "math", "template", "comment", "html-comment"];
const verbatimParts = new WeakMap<object, { from: number; to: number }[]>();

/** Whether a line belongs to a paragraph, and starts outside any code, formula or comment that crosses lines. */
export function isProseLine(syntax: NoteSyntax, line: number): boolean {
  const start = syntax.lines.start(line);
  const block = syntax.blockAt(syntax.lines.end(line));
  if (block?.type !== "paragraph") return false;
  if (block.line === line) return true;
  const parts = verbatimParts.get(block) ?? syntax.tokens(block).filter(({ type }) => VERBATIM.includes(type));
  verbatimParts.set(block, parts);
  return !parts.some(({ from, to }) => from < start && start < to);
}
