import { isSpace } from "../text/chars";
import type { Lines } from "../text/lines";
import { htmlBlockKind, type HtmlBlockKind } from "./html";

const EOL = String.raw`(?![^\r\n])`;
const sticky = (source: string): RegExp => new RegExp(source, "y");

const FENCE = sticky(String.raw`\x60{3,}(?=[^\x60\r\n]*${EOL})|~{3,}`);
const RULE = sticky(String.raw`(?:(?:\* *){3,}|(?:- *){3,}|(?:_ *){3,})${EOL}`);
const NUMBER = sticky(String.raw`\d+[.)](?=[ \t]|${EOL})`);
const MATH = sticky(String.raw`\${2,}(?=[^$\r\n]*${EOL})`);
const COMMENT = sticky(String.raw`%%[^%\r\n]*${EOL}`);
const TEMPLATE = sticky(String.raw`<%(?![^\r\n]*%>)`);
const ADMONITION = sticky(String.raw`(?:\x60+|~+)[ \t]*ad-\S`);
const ADMONITION_OPTION = sticky("(?:title|collapse|icon|color|metadata):");
const UNDERLINE = sticky(String.raw`(?:=+|-+)${EOL}`);
const OTHER_SPACES = sticky(String.raw`[^\S\r\n]+${EOL}`);
const FOOTNOTE = sticky(String.raw`\[\^[^\s\]]+\]:`);
const DEFINITION = sticky(
  String.raw`\[(?!\^)(?:[^\]\\]|\\.)+\]:\s*(?:<[^>[\]\r\n]*>|[^\s[\]<][^\s[\]]*)` +
    String.raw`(?:[ \t]+(?:"[^"\r\n]*"|'[^'\r\n]*'|\([^)\r\n]*\)))?[ \t]*${EOL}`,
);

const DEEPEST_HEADING = 6;
export const TAB_SIZE = 4;

/** The column after a space or tab that stands at `column`. */
export function advance(column: number, char: string): number {
  return char === "\t" ? column + TAB_SIZE - (column % TAB_SIZE) : column + 1;
}

export function isSpaceOrTab(char: string): boolean {
  return char === " " || char === "\t";
}

export function isBullet(char: string): boolean {
  return char === "-" || char === "*" || char === "+";
}

/**
 * A note's lines as the block scanner sees them: entering a quote or a list item moves each line's start past its
 * prefix. The methods say which block a line could open. They follow Obsidian's reader, not CommonMark.
 */
export class BlockLines {
  readonly starts: number[];

  constructor(
    readonly text: string,
    readonly original: Lines,
  ) {
    this.starts = original.starts.slice();
  }

  start(line: number): number {
    return this.starts[line]!;
  }

  end(line: number): number {
    return this.original.end(line);
  }

  char(offset: number): string {
    return this.text.charAt(offset);
  }

  slice(line: number): string {
    return this.text.slice(this.starts[line], this.end(line));
  }

  skipSpace(offset: number): number {
    let at = offset;
    while (isSpaceOrTab(this.char(at))) at++;
    return at;
  }

  /** The offset of the first character that is no space or tab. */
  first(line: number): number {
    return this.skipSpace(this.start(line));
  }

  indent(line: number): number {
    let column = 0;
    for (let at = this.start(line); isSpaceOrTab(this.char(at)); at++) column = advance(column, this.char(at));
    return column;
  }

  isEmpty(line: number): boolean {
    return this.start(line) >= this.end(line);
  }

  isBlank(line: number): boolean {
    const first = this.first(line);
    if (first >= this.end(line)) return true;
    return isSpace(this.char(first)) && this.match(OTHER_SPACES, first) !== "";
  }

  isIndentedCode(line: number): boolean {
    const start = this.start(line);
    const char = this.char(start);
    return char === "\t" || (char === " " && this.text.startsWith("    ", start));
  }

  /** What a sticky pattern matches at `offset`, or "". */
  match(pattern: RegExp, offset: number): string {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? this.text.slice(offset, pattern.lastIndex) : "";
  }

  fence(line: number): string {
    return this.match(FENCE, this.first(line));
  }

  /** The first line from `first` on that closes a fence, or `limit`. */
  closingFence(first: number, limit: number, fence: string): number {
    if (first >= limit) return limit;
    const from = this.start(first);
    const code = this.text.slice(from, this.end(limit - 1));
    let line = first;
    for (let at = code.indexOf(fence); at !== -1; at = code.indexOf(fence, this.end(line) - from)) {
      while (this.end(line) < from + at) line++;
      if (this.#closesFence(line, fence)) return line;
    }
    return limit;
  }

  #closesFence(line: number, fence: string): boolean {
    const char = fence.charAt(0);
    let at = this.start(line);
    for (let spaces = 1; spaces < TAB_SIZE && this.char(at) === " "; spaces++) at++;
    const from = at;
    while (this.char(at) === char) at++;
    return at - from >= fence.length && this.skipSpace(at) >= this.end(line);
  }

  /** 1 to 6 if the line opens with a heading's hashes, else 0. */
  headingLevel(line: number): number {
    const first = this.first(line);
    let at = first;
    while (this.char(at) === "#") at++;
    return at - first <= DEEPEST_HEADING && (isSpaceOrTab(this.char(at)) || at === this.end(line)) ? at - first : 0;
  }

  listMarker(line: number): string {
    const first = this.first(line);
    const char = this.char(first);
    if (!isBullet(char)) return /\d/.test(char) ? this.match(NUMBER, first) : "";
    return isSpaceOrTab(this.char(first + 1)) || first + 1 === this.end(line) ? this.text[first]! : "";
  }

  footnoteMarker(line: number): string {
    return this.match(FOOTNOTE, this.first(line));
  }

  mathFence(line: number, limit: number): string {
    return line + 1 < limit ? this.#matchAfterSpaces(MATH, line) : "";
  }

  opensComment(line: number): boolean {
    return this.#matchAfterSpaces(COMMENT, line) !== "";
  }

  /** Templater's code that goes on below this line. */
  opensTemplate(line: number): boolean {
    return this.match(TEMPLATE, this.first(line)) !== "";
  }

  /** Whether the fence on this line is the Admonition plugin's, and so holds Markdown. */
  opensAdmonition(line: number): boolean {
    return this.match(ADMONITION, this.first(line)) !== "";
  }

  admonitionOption(line: number): string {
    return this.match(ADMONITION_OPTION, this.first(line));
  }

  isRule(line: number): boolean {
    const first = this.first(line);
    // A rule repeats its character, and nearly no list item does.
    return this.char(this.skipSpace(first + 1)) === this.char(first) && this.match(RULE, first) !== "";
  }

  /** How many lines a link definition takes here: 0, 1, or 2 when its target is on the next. */
  definitionLines(line: number, limit: number): number {
    if (this.text[this.first(line)] !== "[") return 0;
    const isLast = line + 1 >= limit;
    if (!this.slice(line).includes("]:") && (isLast || !this.slice(line + 1).includes("]:"))) return 0;
    DEFINITION.lastIndex = 0;
    const match = DEFINITION.exec(this.slice(line).trimStart() + (isLast ? "" : "\n" + this.slice(line + 1)));
    return match ? match[0].split("\n").length : 0;
  }

  /** Whether the next line makes this one a setext heading. */
  isUnderlined(line: number, limit: number): boolean {
    if (line + 1 >= limit) return false;
    const next = this.start(line + 1);
    const char = this.char(next);
    return (char === "=" || char === "-") && this.char(next + 1) !== " " && this.match(UNDERLINE, next) !== "";
  }

  htmlKind(line: number): HtmlBlockKind | undefined {
    return htmlBlockKind(this.text.slice(this.first(line), this.end(line)));
  }

  /** Whether this line opens a block even straight after a paragraph's line. */
  interrupts(line: number, limit: number): boolean {
    switch (this.char(this.first(line))) {
      case ">":
        return true;
      case "#":
        return this.headingLevel(line) > 0;
      case "`":
      case "~":
        return this.fence(line) !== "";
      case "$":
        return this.mathFence(line, limit) !== "";
      case "%":
        return this.opensComment(line);
      case "<":
        return this.htmlKind(line)?.interruptsParagraph ?? this.opensTemplate(line);
      case "1":
        // Of numbered lists, only one that starts at 1 may follow a line of text directly.
        return this.listMarker(line).length === "1.".length;
      case "-":
      case "*":
      case "+":
      case "_":
        return this.listMarker(line) !== "" || this.isRule(line);
      default:
        return false;
    }
  }

  #matchAfterSpaces(pattern: RegExp, line: number): string {
    let at = this.start(line);
    while (this.char(at) === " ") at++;
    return this.match(pattern, at);
  }
}
