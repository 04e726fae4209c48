// An embed's sections come in order, but do not say which lines they show. One from which the sanitiser has dropped a
// paragraph (see repair.ts) has to be told by the text that is left in it, or else by the section before it.
import { passagesOf } from "../../core/rendered/passages";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Block, TokenType } from "../../core/syntax/types";
import type { Range } from "../../core/text/ranges";
import type { RenderingSource } from "./rendering-source";
import { commentsBesideOpeners, sectionEnd } from "./repair";
import type { MatchedRun } from "./runs";

/** Obsidian makes no element of these. */
const BARE_TOKENS: readonly TokenType[] = ["annotation", "html-comment", "comment", "escape", "brackets"];
const LIKE_A_TAG = /<[/\w!]/;

/** Whether the sanitiser leaves nothing of a block, not even its element. */
function isDroppedWhole(syntax: NoteSyntax, block: Block): boolean {
  const [passage] = passagesOf(syntax, block);
  if (!passage || passage.bareTags.length > 0 || passage.text.includes("\n")) return false;
  return LIKE_A_TAG.test(passage.text) && syntax.tokens(block).every(({ type }) => BARE_TOKENS.includes(type));
}

/** The block that a section without any text should have shown. A section that is only a comment is empty too. */
function missingBlock(el: HTMLElement, syntax: NoteSyntax, rest: Range): Block | undefined {
  const next = syntax.blocksIn(rest).find((block) => block.from >= rest.from && passagesOf(syntax, block).length > 0);
  const shell = el.firstElementChild;
  return next && (shell ? shell.matches("p, ul, ol, blockquote") : isDroppedWhole(syntax, next)) ? next : undefined;
}

/**
 * The lines that a section of an embed shows, if it may have lost some of their text.
 * @param cursor Where the section before it ended.
 */
export function sectionWithDroppedText(
  el: HTMLElement,
  { syntax, part = { from: 0, to: syntax.text.length } }: RenderingSource,
  matched: readonly MatchedRun[],
  cursor: number,
): Range | null {
  if (!el.matches(".internal-embed .markdown-preview-section > *") || !syntax.text.includes("<!--")) return null;
  const block =
    matched.length === 0
      ? missingBlock(el, syntax, { from: cursor, to: part.to })
      : matched.find(([, passage]) => passage?.key)?.[1]?.block;
  if (!block || block.from < part.from || block.from >= part.to) return null;
  const from = Math.max(part.from, syntax.lines.start(block.sectionLine));
  const section = { from, to: Math.min(part.to, sectionEnd(syntax, block)) };
  return commentsBesideOpeners(syntax, section).length > 0 ? section : null;
}
