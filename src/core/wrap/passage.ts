import { emojiColorAt } from "../syntax/colors";
import { isHiddenComment } from "../syntax/comment-forms";
import { withCriticBraces } from "../syntax/critic";
import { isPin } from "../syntax/highlights";
import type { NoteSyntax } from "../syntax/note-syntax";
import { textStart } from "../syntax/plain-text";
import { isMarker, textLines, type TextLine } from "../syntax/reserved";
import { holdsMarkdown } from "../syntax/token";
import type { Block, Delimited, MarkNode, Token } from "../syntax/types";
import { contains, nearIn, overlaps, type Near, type Range } from "../text/ranges";

/** Stand in for markup in `Passage.masked`. Both are noncharacters, so no text holds them. */
export const DELIMITER = "\uFDD0";
export const ATOM = "\uFDD1";

/** Whether markup goes around a token and never into it. */
export function isAtom(token: Token): boolean {
  return token.type === "link" || !holdsMarkdown(token);
}

/** Whether markup around a range would come between a mark and its trailing comments, or between two of those. */
function cutsThread(mark: MarkNode, range: Range): boolean {
  const isInsideComment = mark.commentNodes.some(({ innerFrom, innerTo }) =>
    contains({ from: innerFrom, to: innerTo }, range),
  );
  return !isInsideComment && [range.from, range.to].some((at) => mark.to <= at && at < mark.end);
}

/** A block of prose, as the wrap engine sees it. All offsets are into the note. */
export class Passage {
  readonly text: string;
  readonly tokens: Token[];
  readonly near: Near<Token>;
  /** Each line without its prefix, its hard line break and what is reserved at its ends. */
  readonly lines: TextLine[];
  readonly criticDelimitersNear: Near<Range>;
  readonly criticCommentsNear: Near<Delimited>;
  /** Each mark that has trailing comments, with the range of both. */
  readonly threadsNear: Near<Range & { mark: MarkNode }>;
  /** Where the first `====` starts, or infinity. */
  readonly firstPin: number;
  readonly #mask: string;

  constructor(
    readonly syntax: NoteSyntax,
    readonly block: Block,
  ) {
    const { text } = syntax;
    this.text = text;
    const tokens = syntax.tokens(block);
    // The tags of a `<mark>` are its delimiters, and a backslash at a line's end is a line break.
    const tags = new Set(tokens.flatMap(({ type, from, innerTo }) => (type === "mark-element" ? [from, innerTo] : [])));
    this.tokens = tokens.filter(({ type, from }) =>
      type === "html" ? !tags.has(from) : type !== "escape" || text[from + 1] !== "\n",
    );
    this.near = nearIn(this.tokens);
    this.firstPin = tokens.find(isPin)?.from ?? Infinity;
    const chars = text.slice(block.from, block.to).split("");
    const fill = (char: string, from: number, to: number): void => {
      chars.fill(char, from - block.from, to - block.from);
    };
    let atomEnd = 0;
    for (const token of this.tokens) {
      if (token.type === "brackets" || token.to <= atomEnd) continue;
      if (isAtom(token)) {
        // An escaped character is part of the word that it stands in.
        fill(token.type === "escape" ? "_" : ATOM, token.from, token.to);
        atomEnd = token.to;
      } else {
        fill(DELIMITER, token.from, textStart(text, token));
        fill(DELIMITER, token.innerTo, token.to);
      }
    }
    const content = syntax.content(block);
    const criticDelimiters = syntax.criticDelimiters(block).map(({ from, to }) => ({
      from: content.toSource(from),
      // The colour of `{==🔴text==}` belongs to its opener.
      to: content.toSource(
        to + (content.text.startsWith("{==", from) ? (emojiColorAt(content.text, to)?.length ?? 0) : 0),
      ),
    }));
    for (const { from, to } of criticDelimiters) fill(DELIMITER, from, to);
    this.#mask = chars.join("");
    this.criticDelimitersNear = nearIn(criticDelimiters);
    this.criticCommentsNear = nearIn(content.critic.comments.map((comment) => content.rangeInSource(comment)));
    const commented = syntax.marksToDraw(block).filter((mark) => mark.end > withCriticBraces(text, mark).to);
    this.threadsNear = nearIn(
      commented.map((mark) => ({ from: mark.form === "range" ? mark.innerTo : mark.from, to: mark.end, mark })),
    );
    this.lines = textLines(syntax, block, tokens).map((line, index) => {
      const hardBreak = index < block.laterStarts.length && text[line.to] === "\n" && this.masked(line).endsWith("\\");
      return hardBreak ? { ...line, to: line.to - 1 } : line;
    });
  }

  /** Whether a range lies within a comment, where markup would be only characters. */
  isInComment(range: Range): boolean {
    const comments = [...this.near(range).filter(isHiddenComment), ...this.criticCommentsNear(range)];
    return comments.some((comment) => overlaps(comment, range) && contains(comment, range));
  }

  /** Whether a token is a mark with trailing comments. */
  isCommented(token: Token): boolean {
    return this.threadsNear(token).some(({ from }) => from === token.from);
  }

  markersNear(range: Range): Token[] {
    return this.near(range).filter((token) => isHiddenComment(token) && isMarker(this.syntax, this.block, token));
  }

  /** Whether a range reaches a block id, a task's field, outline dashes, a trailing marker or CriticMarkup. */
  reachesReserved(range: Range): boolean {
    const first = this.syntax.lines.lineAt(range.from) - this.block.line;
    const last = this.syntax.lines.lineAt(range.to) - this.block.line;
    const reserved = this.lines.slice(Math.max(0, first), last + 1).flatMap((line): Range[] => line.reserved);
    return [...reserved, ...this.criticDelimitersNear(range)].some((part) => overlaps(part, range));
  }

  /** The text with delimiters and atoms blanked out, so that what is left can be read as plain text. */
  masked({ from, to }: Range): string {
    return this.#mask.slice(Math.max(0, from - this.block.from), Math.max(0, to - this.block.from));
  }

  charAt(offset: number): string {
    return this.#mask[offset - this.block.from] ?? "";
  }

  /** The smallest range around this one that cuts no token or thread in two, or with `atomsOnly` no atom. */
  whole(range: Range, atomsOnly = false): Range {
    let { from, to } = range;
    let grown = true;
    while (grown) {
      grown = false;
      for (const token of this.near({ from, to })) {
        if (!overlaps(token, { from, to }) || contains({ from, to }, token)) continue;
        const inside = { from: textStart(this.text, token), to: token.innerTo };
        if (!isAtom(token) && (atomsOnly || contains(inside, { from, to }))) continue;
        from = Math.min(from, token.from);
        to = Math.max(to, token.to);
        grown = true;
      }
      for (const thread of atomsOnly ? [] : this.threadsNear({ from, to })) {
        if (!cutsThread(thread.mark, { from, to })) continue;
        from = Math.min(from, thread.from);
        to = Math.max(to, thread.to);
        grown = true;
      }
    }
    return { from, to };
  }
}
