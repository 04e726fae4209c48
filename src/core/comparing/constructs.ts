// Where in a text a change may begin and end, so that it can be read, and the note keeps its shape meanwhile.
import { isProse } from "../syntax/block-content";
import type { NoteSyntax } from "../syntax/note-syntax";
import { firstBlockOn, isTableRow } from "../syntax/rows";
import { holdsMarkdown } from "../syntax/token";
import type { Block, Token } from "../syntax/types";
import { contains, hullOf, type Near, nearIn, overlaps, type Range } from "../text/ranges";

const WORD_ON_BOTH_SIDES = /^[\p{L}\p{N}\p{M}\p{Cs}]{2}$/u;

export class Constructs {
  readonly #tokens = new Map<Block, Near<Token>>();

  constructor(private readonly syntax: NoteSyntax) {}

  /**
   * The range with all of what it cuts: code, math, a link, a comment, or emphasis of which it holds one end.
   * A block of code or math also needs the line breaks around it, so that its fences keep their lines to themselves.
   */
  wholeAround(range: Range): Range {
    const ends = [range.from, range.to];
    const cutTokens = ends.flatMap((at) => this.#tokensAt(at)).filter((token) => this.#isCut(token, range));
    const blocks = [...ends.flatMap((at) => this.#closedBlockAt(at) ?? []), ...this.#tablesCutBy(range)];
    return hullOf([range, ...cutTokens, ...blocks, ...this.#prefixesCutBy(range)]);
  }

  /** How bad a place an offset is for an end of a change that crosses lines. */
  costOfEnd(at: number): number {
    const { text, lines } = this.syntax;
    const here = { from: at, to: at };
    if (WORD_ON_BOTH_SIDES.test(text.slice(Math.max(0, at - 1), at + 1)) || /\p{Cs}/u.test(text.charAt(at))) return 100;
    if (this.#closedBlockAt(at) || this.#tokensAt(at).some((token) => this.#isCut(token, here))) return 50;
    const number = lines.lineAt(at);
    const [before, after] = [text.slice(lines.start(number), at), text.slice(at, lines.end(number))];
    if (isTableRow(this.syntax, number)) {
      if (firstBlockOn(this.syntax, number)?.type === "rule") return 50;
      if (before.includes("|") && /^ *\|/.test(after)) return 2 + Number(before.endsWith(" "));
      return /\| *$/.test(before) && after.includes("|") ? 4 + Number(after.startsWith(" ")) : 20;
    }
    const block = firstBlockOn(this.syntax, number);
    if (at < this.#textStart(number)) return 20;
    if (block?.type === "heading") return 8;
    if (before + after === "") return 2;
    if (after === "") return /\^[\w-]+$/.test(before) ? 8 : 0;
    return before === "" ? 1 : 4;
  }

  #tokensAt(at: number): Token[] {
    const here = { from: at, to: at };
    return this.syntax.blocksIn(here).flatMap((block) => {
      if (!this.#tokens.has(block)) this.#tokens.set(block, nearIn(this.syntax.tokens(block)));
      return this.#tokens.get(block)!(here);
    });
  }

  #isCut(token: Token, range: Range): boolean {
    if (token.type === "brackets" || contains(range, token)) return false;
    // A URL would run on through the opener, and a comment would pass for a reply to the change.
    if (token.type === "url" && token.to === range.from) return true;
    if (token.type.endsWith("comment") && token.from === range.to) return true;
    const isInside = [range.from, range.to].some((at) => token.from < at && at < token.to);
    if (token.type === "link" || !holdsMarkdown(token)) return isInside;
    return isInside && !contains({ from: token.innerFrom, to: token.innerTo }, range);
  }

  #withLineBreaks({ from, to }: Range, after = 1): Range {
    const { text, lines } = this.syntax;
    const start = lines.start(lines.lineAt(from));
    return { from: Math.max(0, start - 1), to: Math.min(text.length, lines.end(lines.lineAt(to)) + after) };
  }

  /** The block on an offset's line in which no delimiter counts, with the room that delimiters around it need. */
  #closedBlockAt(at: number): Range | null {
    const { lines } = this.syntax;
    const line = lines.lineAt(at);
    const block = firstBlockOn(this.syntax, line);
    if (!block || isProse(block) || block.type === "frontmatter" || isTableRow(this.syntax, line)) return null;
    if (block.type === "comment" && block.laterStarts.length === 0) return null;
    // HTML goes on until a blank line.
    return this.#withLineBreaks(block, block.type === "html" ? 2 : 1);
  }

  /** A table is a table by its row of dashes, so a change in that row holds all of the table. */
  #tablesCutBy(range: Range): Range[] {
    const { syntax } = this;
    const { lines } = syntax;
    const rows = { from: lines.start(lines.lineAt(range.from)), to: lines.end(lines.lineAt(range.to)) };
    return syntax.blocksIn(rows).flatMap((block) => {
      if (block.type !== "rule" || !isTableRow(syntax, block.line)) return [];
      let last = block.line;
      while (last + 1 < lines.count && isTableRow(syntax, last + 1)) last++;
      const table = { from: lines.start(Math.max(0, block.line - 1)), to: lines.end(last) };
      return this.#withLineBreaks(table);
    });
  }

  /** Where the words of a line start, after the markers of its quotes, list item, task or heading. */
  #textStart(line: number): number {
    const { text, lines } = this.syntax;
    const block = firstBlockOn(this.syntax, line);
    if (!block)
      return (
        lines.start(line) +
        /^[\s>]*(?:(?:[-+*]|\d+[.)]) +(?:\[.\] +)?|#+ +)?/.exec(text.slice(lines.start(line), lines.end(line)))![0]
          .length
      );
    return block.line === line ? block.from : (block.laterStarts[line - block.line - 1] ?? lines.start(line));
  }

  /** A closer before a line's markers would make text of them. A change of indentation could not be seen without them. */
  #prefixesCutBy(range: Range): Range[] {
    const { text, lines } = this.syntax;
    const line = lines.lineAt(range.to);
    const prefix = { from: lines.start(line), to: this.#textStart(line) };
    if (range.to >= prefix.to) return [];
    if (range.from < prefix.from) return [prefix];
    const source = text.slice(prefix.from, prefix.to);
    if (text.slice(prefix.from, range.to).trim() === "" && source.trim() !== "" && range.to > prefix.from)
      return [{ from: Math.max(0, prefix.from - 1), to: prefix.to }];
    const box = /\[[^\]]*\]/.exec(source);
    const label = box && { from: prefix.from + box.index, to: prefix.from + box.index + box[0].length };
    return label && overlaps(label, range) ? [label] : [];
  }
}
