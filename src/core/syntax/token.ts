import type { Token, TokenType } from "./types";

/** A token whose delimiters are `open` and `close` characters long. */
export function token(type: TokenType, from: number, to: number, open = 0, close = open): Token {
  return { type, from, to, innerFrom: from + open, innerTo: to - close };
}

interface TokenTraits {
  /** What stands between its delimiters is Markdown again. */
  holdsMarkdown: boolean;
  /** How much of it a reader sees in the running text. */
  seen: "all" | "inside" | "nothing";
}

const MARKUP: TokenTraits = { holdsMarkdown: true, seen: "inside" };
const LITERAL: TokenTraits = { holdsMarkdown: false, seen: "inside" };
const UNSEEN: TokenTraits = { holdsMarkdown: false, seen: "nothing" };

export const TOKEN_TRAITS: Record<TokenType, TokenTraits> = {
  escape: LITERAL,
  code: LITERAL,
  math: LITERAL,
  url: LITERAL,
  wikilink: LITERAL,
  image: LITERAL,
  comment: UNSEEN,
  "html-comment": UNSEEN,
  html: UNSEEN,
  footnote: UNSEEN,
  "inline-footnote": { holdsMarkdown: true, seen: "nothing" },
  brackets: { holdsMarkdown: true, seen: "all" },
  template: { holdsMarkdown: false, seen: "all" },
  tag: { holdsMarkdown: false, seen: "all" },
  link: MARKUP,
  strong: MARKUP,
  emphasis: MARKUP,
  strikethrough: MARKUP,
  highlight: MARKUP,
  "mark-element": MARKUP,
  annotation: MARKUP,
};

export function holdsMarkdown({ type }: Token): boolean {
  return TOKEN_TRAITS[type].holdsMarkdown;
}

/** Sorts tokens by their start, the outer before the inner. */
export function byStart(a: Token, b: Token): number {
  return a.from - b.from || b.to - a.to;
}

/** Merges more tokens into sorted ones. Of two with one range, the new one comes first. */
export function withTokens(sorted: readonly Token[], more: Token[]): Token[] {
  return [...more, ...sorted].sort(byStart);
}
