import type { Lines } from "../text/lines";
import { isSpace } from "./frame";
import { htmlBlockKind, type HtmlBlockKind } from "./html";

const EOL = String.raw`(?![^\r\n])`;
const sticky = (source: string): RegExp => new RegExp(source, "y");

const FENCE = sticky(String.raw`\x60{3,}(?=[^\x60\r\n]*${EOL})|~{3,}`);
const HEADING = sticky(String.raw`#{1,6}(?:[ \t]+|${EOL})`);
const RULE = sticky(String.raw`(?:(?:\* *){3,}|(?:- *){3,}|(?:_ *){3,})${EOL}`);
const LIST_MARKER = sticky(String.raw`(?:[-+*]|\d+[.)])(?=[ \t]|${EOL})`);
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

const SPACE = " ".charCodeAt(0);
/** Bullets and digits all sort before letters, which spares most lines the test for a list marker. */
const NINE = "9".charCodeAt(0);
const TAB = "\t".charCodeAt(0);

function isSpaceOrTab(code: number): boolean {
  return code === SPACE || code === TAB;
}

export const TAB_SIZE = 4;

/** The column after a space or tab that stands at `column`. */
export function advance(column: number, char: string | undefined): number {
  return char === "\t" ? column + TAB_SIZE - (column % TAB_SIZE) : column + 1;
}

/**
 * A note's lines as the block scanner sees them: entering a quote or a list item moves each line's start past its
 * prefix. The methods say which block a line could open. They follow Obsidian's reader, not CommonMark.
 */
export class BlockLines {
  readonly starts: number[];
  readonly ends: readonly number[];

  constructor(
    readonly text: string,
    lines: Lines,
  ) {
    this.starts = lines.starts.slice();
    this.ends = lines.ends;
  }

  start(line: number): number {
    return this.starts[line]!;
  }

  end(line: number): number {
    return this.ends[line]!;
  }

  slice(line: number): string {
    return this.text.slice(this.starts[line], this.ends[line]);
  }

  skipSpace(offset: number): number {
    let at = offset;
    while (at < this.text.length && isSpaceOrTab(this.text.charCodeAt(at))) at++;
    return at;
  }

  /** The offset of the first character that is no space or tab. */
  first(line: number): number {
    return this.skipSpace(this.start(line));
  }

  indent(line: number): number {
    let column = 0;
    const first = this.first(line);
    for (let at = this.start(line); at < first; at++) column = advance(column, this.text[at]);
    return column;
  }

  isEmpty(line: number): boolean {
    return this.start(line) >= this.end(line);
  }

  isBlank(line: number): boolean {
    const first = this.first(line);
    if (first >= this.end(line)) return true;
    return isSpace(this.text[first]) && this.match(OTHER_SPACES, first) !== "";
  }

  isIndentedCode(line: number): boolean {
    const start = this.start(line);
    return this.text[start] === "\t" || (this.text[start] === " " && this.text.startsWith("    ", start));
  }

  /** What a sticky pattern matches at `offset`, or "". */
  match(pattern: RegExp, offset: number): string {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? this.text.slice(offset, pattern.lastIndex) : "";
  }

  fence(line: number): string {
    return this.match(FENCE, this.first(line));
  }

  headingMarker(line: number): string {
    return this.match(HEADING, this.first(line));
  }

  listMarker(line: number): string {
    const first = this.first(line);
    return this.text.charCodeAt(first) <= NINE ? this.match(LIST_MARKER, first) : "";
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
    return this.match(RULE, this.first(line)) !== "";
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
    return (this.text[next] === "=" || this.text[next] === "-") && this.match(UNDERLINE, next) !== "";
  }

  htmlKind(line: number): HtmlBlockKind | undefined {
    return htmlBlockKind(this.text.slice(this.first(line), this.end(line)));
  }

  /** Whether this line opens a block even straight after a paragraph's line. */
  interrupts(line: number, limit: number): boolean {
    const char = this.text[this.first(line)];
    switch (char) {
      case ">":
        return true;
      case "#":
        return this.headingMarker(line) !== "";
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
    while (this.text[at] === " ") at++;
    return this.match(pattern, at);
  }
}
