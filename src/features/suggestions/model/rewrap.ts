// Markup cannot cross from one block to the next. Where a reply has several, the markup around the passage is closed
// at the end of each and opened again in the next.
import { isProse } from "../../../core/syntax/block-content";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { textStart } from "../../../core/syntax/plain-text";
import { holdsMarkdown } from "../../../core/syntax/token";
import type { Token } from "../../../core/syntax/types";
import { applyChanges, insertion } from "../../../core/text/text-change";
import { contains, trimRange, type Range } from "../../../core/text/ranges";

/** The markup whose text holds a range, the outermost first. */
export function markupAround(syntax: NoteSyntax, range: Range): Token[] {
  const block = syntax.blockAt(range.from);
  return (block ? syntax.tokens(block) : []).filter(
    (token) => holdsMarkdown(token) && contains({ from: token.innerFrom, to: token.innerTo }, range),
  );
}

export function rewrapped(text: string, target: Range, replacement: string, around: readonly Token[]): string {
  if (around.length === 0 || !replacement.includes("\n")) return replacement;
  const open = around.map((token) => text.slice(token.from, textStart(text, token))).join("");
  const close = around.reduce((inner, { innerTo, to }) => text.slice(innerTo, to) + inner, "");
  const after = new NoteSyntax(applyChanges(text, [{ ...target, insert: replacement }]));
  const placed = { from: target.from, to: target.from + replacement.length };
  const delimiters = after
    .blocksIn(placed)
    .filter(isProse)
    .map((block) => trimRange(after.text, block))
    .flatMap(({ from, to }) => [
      ...(from > placed.from ? [insertion(from - placed.from, open)] : []),
      ...(to < placed.to ? [insertion(to - placed.from, close)] : []),
    ]);
  return applyChanges(replacement, delimiters);
}
