// The tokenizer. It jumps from one opener to the next, and asks the readers that have this opener in turn.
import { isSpaceInLine } from "../text/chars";
import type { Range } from "../text/ranges";
import { annotationSigns, opaqueRanges } from "./annotations";
import { COMMENT_READERS, commentFormOf } from "./comment-forms";
import { hidesDelimiters } from "./critic";
import { OpenCriticMarkup } from "./critic-delimiters";
import { Frame } from "./frame";
import { isWrappingToken, TOKEN_SPELLINGS } from "./kinds";
import { MAX_NESTING } from "./limits";
import { readHtmlTag } from "./link-readers";
import { MARKDOWN_READERS } from "./markdown-readers";
import { readHtmlComment } from "./pair-readers";
import { readRangeEnd } from "./range-ends";
import { type InlineSyntax, openerPattern, type ScanState } from "./reader";
import { readTemplate } from "./templater";
import { holdsMarkdown } from "./token";
import type { Token } from "./types";

const MARK_READERS = TOKEN_SPELLINGS.flatMap(({ openers, finder }) => ("read" in finder ? { openers, ...finder } : []));
const PAIRED = TOKEN_SPELLINGS.flatMap(({ token, finder }) => ("pair" in finder ? { token, ...finder } : []));
const PAIRERS = [...new Set(PAIRED.map(({ pair }) => pair))];
const READERS: readonly InlineSyntax[] = [...COMMENT_READERS, ...MARK_READERS, ...MARKDOWN_READERS];

/** Every opener that the tokenizer stops at. */
export const INLINE_OPENERS = READERS.flatMap(({ openers }) => openers);

const ANY_OPENER = new RegExp(openerPattern(INLINE_OPENERS), "g");
const HTML_START = /</g;
const RAW_TEXT_TAG = /<(?:script|style|textarea)[\s>]/iy;
const RAW_TEXT_END = /<\/(?:script|style|textarea)>|$/gi;

export interface InlineResult {
  tokens: Token[];
  tooDeep: boolean;
}

/** Tokenizes one block's content. In an HTML block only tags, HTML comments and what is paired afterwards count. */
export function scanInline(text: string, htmlBlock = false): InlineResult {
  const signs = annotationSigns(text);
  const scanner = new InlineScanner(signs, new OpenCriticMarkup(text));
  if (htmlBlock) scanner.scanHtml(new Frame(text, false));
  else scanner.scan(new Frame(text, false), 0, nextOpener(text, 0), 0);

  let { tokens } = scanner;
  for (const pair of PAIRERS) tokens = pair(text, tokens, signs);
  return { tokens, tooDeep: scanner.tooDeep };
}

/** Where a construct may next start, or -1. */
function nextOpener(text: string, from: number): number {
  ANY_OPENER.lastIndex = from;
  return ANY_OPENER.exec(text)?.index ?? -1;
}

function read(frame: Frame, at: number, state: ScanState): Token | null {
  const { text } = frame;
  for (const { openers, read } of READERS) {
    const found = openers.some((opener) => text.startsWith(opener, at)) ? read(frame, at, state) : null;
    if (found) return found;
  }
  return null;
}

/** Marks that are paired afterwards are not known yet, so anything that looks like their closer counts. */
function followsMark(text: string, start: number, markEnd: number, inAnnotation: boolean): boolean {
  let at = start;
  while (isSpaceInLine(text.charAt(at - 1))) at--;
  if (at === markEnd) return true;
  return PAIRED.some(
    ({ token, closer }) => closer && (inAnnotation || token !== "annotation") && text.endsWith(closer, at),
  );
}

/** Whether it has an opener is not known yet. */
function closesRange(text: string, { type, innerFrom, innerTo }: Token): boolean {
  return type === "comment" && readRangeEnd(text.slice(innerFrom, innerTo))?.opens === false;
}

class InlineScanner {
  readonly tokens: Token[] = [];
  tooDeep = false;

  /** Where the first thing that looks like an annotation's opener starts, or -1. */
  readonly #firstOpener: number;

  constructor(
    signs: readonly Range[],
    private readonly critic: OpenCriticMarkup,
  ) {
    this.#firstOpener = signs[0]?.from ?? -1;
  }

  /**
   * @param base Where the frame's text starts in the block's.
   * @param first Where its first opener stands, or -1.
   */
  scan(frame: Frame, base: number, first: number, depth: number): void {
    const { text } = frame;
    let at = 0;
    let lastEnd = 0;
    /** Where the latest mark, with its comments so far, ends. */
    let markEnd = -1;
    for (let start = first; start !== -1; start = nextOpener(text, at)) {
      const inAnnotation = this.#firstOpener !== -1 && this.#firstOpener < base + start;
      const trailsMark = followsMark(text, start, markEnd, inAnnotation);
      const candidate = read(frame, start, { trailsMark, inAnnotation, afterToken: start === lastEnd });
      const found = candidate && this.#fitsInCriticMarkup(candidate, base) ? candidate : null;
      at = found ? found.to : start + 1;
      if (!found) continue;
      lastEnd = at;
      if (isWrappingToken(found) || (trailsMark && commentFormOf(found.type)) || closesRange(text, found)) markEnd = at;
      const { innerFrom, innerTo } = found;
      this.#push(found, base);
      const inside = holdsMarkdown(found) ? nextOpener(text, innerFrom) : -1;
      if (inside !== -1 && inside < innerTo)
        this.#scanInside(frame, found, text.slice(innerFrom, innerTo), inside - innerFrom, depth);
    }
  }

  scanHtml(frame: Frame): void {
    let at = frame.find(HTML_START, 0);
    while (at !== -1) {
      const found = readHtmlComment(frame, at) ?? readTemplate(frame, at) ?? readHtmlTag(frame, at);
      // What a script or a style sheet holds is not text. `<=<style>` is an annotation's opener.
      const isRawText = frame.matchEnd(RAW_TEXT_TAG, at) !== -1 && !frame.text.endsWith("<=", at);
      if (found && isRawText) found.to = frame.find(RAW_TEXT_END, found.to);
      if (found) this.#push(found, 0);
      at = frame.find(HTML_START, found ? found.to : at + 1);
    }
  }

  #fitsInCriticMarkup(found: Token, base: number): boolean {
    const opaque = hidesDelimiters(found) ? opaqueRanges([found])[0] : undefined;
    return !opaque || this.critic.admits(base + found.from, { from: base + opaque.from, to: base + opaque.to });
  }

  #scanInside(outer: Frame, holder: Token, inner: string, first: number, depth: number): void {
    if (depth >= MAX_NESTING) {
      this.tooDeep = true;
      return;
    }
    const inLink = outer.inLink || holder.type === "link" || holder.type === "brackets";
    this.scan(new Frame(inner, inLink), holder.innerFrom, first, depth + 1);
  }

  #push(found: Token, base: number): void {
    found.from += base;
    found.to += base;
    found.innerFrom += base;
    found.innerTo += base;
    this.tokens.push(found);
  }
}
