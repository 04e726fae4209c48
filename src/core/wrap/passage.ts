import { TRAILING_ID } from "../syntax/block-ids";
import { emojiColorAt } from "../syntax/colors";
import type { NoteSyntax } from "../syntax/note-syntax";
import { holdsMarkdown } from "../syntax/token";
import type { Block, Range, Token } from "../syntax/types";
import { contains, nearIn, overlaps, type Near } from "./ranges";

/** Stand in for markup in `Passage.masked`. Both are noncharacters, so no text holds them. */
export const DELIMITER = "\uFDD0";
export const ATOM = "\uFDD1";

/** Whether markup goes around a token and never into it. */
export function isAtom(token: Token): boolean {
  return token.type === "link" || !holdsMarkdown(token);
}

export function isComment({ type }: Token): boolean {
  return type === "comment" || type === "html-comment";
}

/** Where a token's text starts, which in a highlight is after the colour. */
export function textStart(text: string, token: Token): number {
  return token.innerFrom + (token.type === "highlight" ? (emojiColorAt(text, token.innerFrom)?.length ?? 0) : 0);
}

/** A block of prose, as the wrap engine sees it. All offsets are into the note. */
export class Passage {
  readonly text: string;
  readonly tokens: Token[];
  readonly near: Near<Token>;
  /** Each line without its prefix, block id and hard line break. */
  readonly lines: Range[];
  readonly #mask: string;

  constructor(
    syntax: NoteSyntax,
    readonly block: Block,
  ) {
    const text = (this.text = syntax.text);
    const tokens = syntax.tokens(block);
    // The tags of a `<mark>` are its delimiters, and a backslash at a line's end is a line break.
    const tags = new Set(tokens.flatMap(({ type, from, innerTo }) => (type === "mark-element" ? [from, innerTo] : [])));
    this.tokens = tokens.filter(({ type, from }) =>
      type === "html" ? !tags.has(from) : type !== "escape" || text[from + 1] !== "\n",
    );
    this.near = nearIn(this.tokens);
    const chars = text.slice(block.from, block.to).split("");
    const fill = (char: string, from: number, to: number): void =>
      void chars.fill(char, from - block.from, to - block.from);
    let atomEnd = 0;
    for (const token of this.tokens) {
      if (token.type === "brackets" || token.to <= atomEnd) continue;
      if (isAtom(token)) {
        // An escaped character is part of the word that it stands in.
        fill(token.type === "escape" ? "_" : ATOM, token.from, (atomEnd = token.to));
      } else {
        fill(DELIMITER, token.from, textStart(text, token));
        fill(DELIMITER, token.innerTo, token.to);
      }
    }
    this.#mask = chars.join("");
    this.lines = [block.from, ...block.laterStarts].map((from, index) => {
      const line = this.masked({ from, to: Math.min(block.to, syntax.lines.end(block.line + index)) });
      const id = block.type === "cell" ? -1 : line.search(TRAILING_ID);
      const hardBreak = index < block.laterStarts.length && line.endsWith("\\");
      return { from, to: from + (id === -1 ? line.length - Number(hardBreak) : id) };
    });
  }

  /** The text with delimiters and atoms blanked out, so that what is left can be read as plain text. */
  masked({ from, to }: Range): string {
    return this.#mask.slice(Math.max(0, from - this.block.from), Math.max(0, to - this.block.from));
  }

  charAt(offset: number): string {
    return this.#mask[offset - this.block.from] ?? "";
  }

  /** The smallest range around this one that cuts no token in two, or with `atomsOnly` no atom. */
  whole(range: Range, atomsOnly = false): Range {
    let { from, to } = range;
    for (let grown = true; grown;) {
      grown = false;
      for (const token of this.near({ from, to })) {
        if (!overlaps(token, { from, to }) || contains({ from, to }, token)) continue;
        const inside = { from: textStart(this.text, token), to: token.innerTo };
        if (!isAtom(token) && (atomsOnly || contains(inside, { from, to }))) continue;
        from = Math.min(from, token.from);
        to = Math.max(to, token.to);
        grown = true;
      }
    }
    return { from, to };
  }
}
