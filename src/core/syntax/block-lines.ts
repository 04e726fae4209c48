import {
  BACKTICK,
  DASH,
  DOLLAR,
  EQUALS,
  GREATER,
  HASH,
  isDigit,
  isSpace,
  LESS,
  ONE,
  PERCENT,
  PLUS,
  SPACE,
  STAR,
  TAB,
  TILDE,
  UNDERSCORE,
} from "../text/chars";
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
export function advance(column: number, code: number): number {
  return code === TAB ? column + TAB_SIZE - (column % TAB_SIZE) : column + 1;
}

export function isSpaceOrTab(code: number): boolean {
  return code === SPACE || code === TAB;
}

export function isBullet(code: number): boolean {
  return code === DASH || code === STAR || code === PLUS;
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

  /** -1 at the text's end. This is `codeAt` again, since the engine is quickest where it meets whole notes alone. */
  code(offset: number): number {
    return offset < this.text.length ? this.text.charCodeAt(offset) : -1;
  }

  slice(line: number): string {
    return this.text.slice(this.starts[line], this.end(line));
  }

  skipSpace(offset: number): number {
    let at = offset;
    while (isSpaceOrTab(this.code(at))) at++;
    return at;
  }

  /** The offset of the first character that is no space or tab. */
  first(line: number): number {
    return this.skipSpace(this.start(line));
  }

  indent(line: number): number {
    let column = 0;
    for (let at = this.start(line); isSpaceOrTab(this.code(at)); at++) column = advance(column, this.code(at));
    return column;
  }

  isEmpty(line: number): boolean {
    return this.start(line) >= this.end(line);
  }

  isBlank(line: number): boolean {
    const first = this.first(line);
    if (first >= this.end(line)) return true;
    return isSpace(this.code(first)) && this.match(OTHER_SPACES, first) !== "";
  }

  isIndentedCode(line: number): boolean {
    const start = this.start(line);
    const code = this.code(start);
    return code === TAB || (code === SPACE && this.text.startsWith("    ", start));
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
    const char = fence.charCodeAt(0);
    let at = this.start(line);
    for (let spaces = 1; spaces < TAB_SIZE && this.code(at) === SPACE; spaces++) at++;
    const from = at;
    while (this.code(at) === char) at++;
    return at - from >= fence.length && this.skipSpace(at) >= this.end(line);
  }

  /** 1 to 6 if the line opens with a heading's hashes, else 0. */
  headingLevel(line: number): number {
    const first = this.first(line);
    let at = first;
    while (this.code(at) === HASH) at++;
    return at - first <= DEEPEST_HEADING && (isSpaceOrTab(this.code(at)) || at === this.end(line)) ? at - first : 0;
  }

  listMarker(line: number): string {
    const first = this.first(line);
    const code = this.code(first);
    if (!isBullet(code)) return isDigit(code) ? this.match(NUMBER, first) : "";
    return isSpaceOrTab(this.code(first + 1)) || first + 1 === this.end(line) ? this.text[first]! : "";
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
    return this.code(this.skipSpace(first + 1)) === this.code(first) && this.match(RULE, first) !== "";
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
    const code = this.code(next);
    return (code === EQUALS || code === DASH) && this.code(next + 1) !== SPACE && this.match(UNDERLINE, next) !== "";
  }

  htmlKind(line: number): HtmlBlockKind | undefined {
    return htmlBlockKind(this.text.slice(this.first(line), this.end(line)));
  }

  /** Whether this line opens a block even straight after a paragraph's line. */
  interrupts(line: number, limit: number): boolean {
    switch (this.code(this.first(line))) {
      case GREATER:
        return true;
      case HASH:
        return this.headingLevel(line) > 0;
      case BACKTICK:
      case TILDE:
        return this.fence(line) !== "";
      case DOLLAR:
        return this.mathFence(line, limit) !== "";
      case PERCENT:
        return this.opensComment(line);
      case LESS:
        return this.htmlKind(line)?.interruptsParagraph ?? this.opensTemplate(line);
      case ONE:
        // Of numbered lists, only one that starts at 1 may follow a line of text directly.
        return this.listMarker(line).length === "1.".length;
      case DASH:
      case STAR:
      case PLUS:
      case UNDERSCORE:
        return this.listMarker(line) !== "" || this.isRule(line);
      default:
        return false;
    }
  }

  #matchAfterSpaces(pattern: RegExp, line: number): string {
    let at = this.start(line);
    while (this.code(at) === SPACE) at++;
    return this.match(pattern, at);
  }
}
