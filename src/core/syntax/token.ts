import type { Token, TokenType } from "./types";

/** A token whose delimiters are `open` and `close` characters long. */
export function token(type: TokenType, from: number, to: number, open = 0, close = open): Token {
  return { type, from, to, innerFrom: from + open, innerTo: to - close };
}

/** Tokens whose inside is Markdown again. */
const CONTAINERS = new Set<TokenType>([
  "link",
  "brackets",
  "inline-footnote",
  "strong",
  "emphasis",
  "strikethrough",
  "highlight",
  "mark-element",
  "annotation",
]);

export function holdsMarkdown(token: Token): boolean {
  return CONTAINERS.has(token.type);
}

export function byStart(a: Token, b: Token): number {
  return a.from - b.from || b.to - a.to;
}
