import { firstOpener, pairAnnotations, pairMarkElements } from "./annotations";
import { Frame, isSpace } from "./frame";
import { MAX_NESTING } from "./limits";
import { readAutolink, readBrackets, readHtmlTag, readInlineFootnote, readUrl } from "./link-readers";
import * as pairs from "./pair-readers";
import { byStart, holdsMarkdown, token } from "./token";
import type { Token, TokenType } from "./types";

const MARKDOWN_START = /[\\<*_`$#[]|==|%%|~~|[!^]\[|www\.|https?:\/\//g;
const HTML_START = /</g;
const ANNOTATION_CLOSER = /=[>}]/g;
const RAW_TEXT_END = /<\/(?:script|style|textarea)>|$/gi;

const COMMENTS = new Set<TokenType>(["comment", "html-comment", "inline-footnote", "footnote"]);

export function isCommentToken(item: Token): boolean {
  return COMMENTS.has(item.type);
}

export interface InlineResult {
  tokens: Token[];
  tooDeep: boolean;
}

/** Tokenizes one block's content. In an HTML block only tags, HTML comments and annotations count. */
export function scanInline(text: string, htmlBlock = false): InlineResult {
  const scanner = new InlineScanner(firstOpener(text));
  if (htmlBlock) scanner.scanHtml(new Frame(text, false));
  else scanner.scan(new Frame(text, false), 0, 0);

  let { tokens } = scanner;
  const annotations = scanner.firstOpener === -1 ? [] : pairAnnotations(text, tokens);
  if (annotations.length > 0) tokens = withoutOpenerParts([...annotations, ...tokens].sort(byStart));
  const elements = pairMarkElements(text, tokens);
  if (elements.length > 0) tokens = [...elements, ...tokens].sort(byStart);
  return { tokens, tooDeep: scanner.tooDeep };
}

/** Drops what Markdown made of an opener: its backslash, or the tag that `<=<mark>` seems to hold. */
function withoutOpenerParts(tokens: Token[]): Token[] {
  let openerEnd = 0;
  return tokens.filter((item) => {
    if (item.type === "annotation") openerEnd = item.innerFrom;
    return item.type === "annotation" || item.to > openerEnd;
  });
}

class InlineScanner {
  readonly tokens: Token[] = [];
  tooDeep = false;

  constructor(readonly firstOpener: number) {}

  scan(frame: Frame, base: number, depth: number): void {
    const { text } = frame;
    let lastEnd = 0;
    /** Where the latest highlight, with its comments so far, ends. */
    let markEnd = -1;
    for (let at = 0; ;) {
      MARKDOWN_START.lastIndex = at;
      const start = MARKDOWN_START.exec(text)?.index;
      if (start === undefined) return;
      const inAnnotation = this.firstOpener !== -1 && this.firstOpener < base + start;
      const trails = "%<^[".includes(text[start]!) && trailsMark(text, start, markEnd, inAnnotation);
      const found = read(frame, start, { trails, inAnnotation, afterToken: start === lastEnd });
      if (!found) {
        at = start + 1;
        continue;
      }
      at = lastEnd = found.to;
      if (found.type === "highlight" || (trails && isCommentToken(found))) markEnd = at;
      const inner = holdsMarkdown(found) ? text.slice(found.innerFrom, found.innerTo) : "";
      this.#push(found, base);
      if (inner.search(MARKDOWN_START) === -1) continue;
      if (depth >= MAX_NESTING) this.tooDeep = true;
      else {
        const inLink = frame.inLink || found.type === "link" || found.type === "brackets";
        this.scan(new Frame(inner, inLink), found.innerFrom, depth + 1);
      }
    }
  }

  scanHtml(frame: Frame): void {
    for (let at = 0; (at = frame.find(HTML_START, at)) !== -1;) {
      const found = pairs.readHtmlComment(frame, at) ?? readHtmlTag(frame, at);
      const isRawText = /^<(?:script|style|textarea)[\s>]/i.test(frame.text.slice(at, at + 10));
      if (found && isRawText && !frame.text.endsWith("<=", at)) found.to = frame.find(RAW_TEXT_END, found.to);
      if (found) this.#push(found, 0);
      at = found ? found.to : at + 1;
    }
  }

  #push(found: Token, base: number): void {
    found.from += base;
    found.to += base;
    found.innerFrom += base;
    found.innerTo += base;
    this.tokens.push(found);
  }
}

function trailsMark(text: string, start: number, markEnd: number, inAnnotation: boolean): boolean {
  let at = start;
  while (text[at - 1] === " " || text[at - 1] === "\t") at--;
  if (at === markEnd || text.endsWith("</mark>", at)) return true;
  return inAnnotation && (text.endsWith("=>", at) || text.endsWith("=}", at));
}

interface Position {
  /** Only spaces lie between a mark and here. */
  trails: boolean;
  /** An annotation may be open. */
  inAnnotation: boolean;
  afterToken: boolean;
}

function read(frame: Frame, at: number, position: Position): Token | null {
  switch (frame.text[at]) {
    case "\\":
      return pairs.readEscape(frame, at);
    case "=":
      return readPin(frame, at) ?? pairs.readHighlight(frame, at);
    case "*":
    case "_":
      return pairs.readEmphasis(frame, at);
    case "~":
      return pairs.readStrikethrough(frame, at);
    case "`":
      return pairs.readCode(frame, at);
    case "$":
      return pairs.readMath(frame, at);
    case "%":
      return pairs.readPercentComment(frame, at, position.trails);
    case "<":
      return pairs.readHtmlComment(frame, at) ?? readAutolink(frame, at) ?? readHtmlTag(frame, at);
    case "[":
    case "!":
      return readBrackets(frame, at);
    case "^":
      return readInlineFootnote(frame, at);
    case "#":
      return position.afterToken || isSpace(frame.text[at - 1]) ? pairs.readTag(frame, at) : null;
    default: {
      const closer = position.inAnnotation ? frame.find(ANNOTATION_CLOSER, at) : -1;
      return readUrl(frame, at, closer === -1 ? Infinity : closer);
    }
  }
}

/** `====` is an empty highlight when a comment follows it. */
function readPin(frame: Frame, at: number): Token | null {
  const next = pairs.pinCommentStart(frame, at);
  const comment = next === -1 ? null : read(frame, next, { trails: true, inAnnotation: false, afterToken: false });
  return comment && isCommentToken(comment) ? token("highlight", at, at + 4, 2) : null;
}
