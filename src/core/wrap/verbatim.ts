import type { NoteSyntax } from "../syntax/note-syntax";
import type { TokenType } from "../syntax/types";
import { contains, type Range } from "../text/ranges";
import { Prose } from "./pieces";

const VERBATIM = new Set<TokenType>(["code", "math", "template", "url", "html", "comment", "html-comment"]);

/** Whether a range lies inside code, math, an address or a comment, where delimiters are only characters. */
export function isVerbatim(syntax: NoteSyntax, range: Range): boolean {
  const block = syntax.blockAt(range.from);
  if (block && contains(block, range) && block.type !== "html" && new Prose(syntax).obstacle(range)) return true;
  return (block ? syntax.tokens(block) : []).some((token) => {
    if (token.type === "link" || token.type === "image") return token.innerTo < range.from && range.to < token.to;
    return VERBATIM.has(token.type) && contains(token, range) && !contains(range, token) && range.from > token.from;
  });
}
