import { SQUARE_BRACKET, type Frame } from "./frame";
import { TAG } from "./html";
import { token } from "./token";
import type { Token } from "./types";

const WIKILINK_END = "]]";
const WIKILINK_BREAK = /\[\[|\n/g;
const SPACE = /\s/g;
const NON_SPACE = /\S|$/g;
const ANGLE_END = /[>\n]/g;
const TITLE_ENDS: Record<string, RegExp> = { '"': /(\\[^])|"/g, "'": /(\\[^])|'/g, "(": /(\\[^])|\)/g };
const LABEL_END = /[\] \t\n]/g;
const HTML_TAG = new RegExp(TAG, "y");
const AUTOLINK_END = /[\s>]/g;
const HOST = /(?:www\.|https?:\/\/)(?:[\w-]{1,63}\.){1,20}(?:[\w-]{1,63}|(?=[^.]))/y;
const URL_END = /[\s<]|$/g;
/** What a bracket cuts off a URL is scanned again, so beyond this length none does, to keep parsing linear. */
const MAX_CUT_PATH = 2000;

/** Reads whatever starts with `[` or `![`. */
export function readBrackets(frame: Frame, at: number): Token | null {
  const open = frame.text[at] === "!" ? at + 1 : at;
  return readWikilink(frame, at, open) ?? readLink(frame, at, open) ?? readReference(frame, at, open);
}

function readWikilink(frame: Frame, at: number, open: number): Token | null {
  if (frame.text[open + 1] !== "[") return null;
  const close = frame.find(WIKILINK_END, open + 3);
  const broken = frame.find(WIKILINK_BREAK, open + 2);
  if (close === -1 || (broken !== -1 && broken < close)) return null;
  return token("wikilink", at, close + 2, open + 2 - at, 2);
}

function readLink(frame: Frame, at: number, open: number): Token | null {
  if (frame.inLink && open === at) return null;
  const close = frame.partner(open);
  if (close === -1 || frame.text[close + 1] !== "(") return null;
  const end = targetEnd(frame, close + 1);
  return end === -1 ? null : token(open === at ? "link" : "image", at, end, open + 1 - at, end - close);
}

/** The end of `(target "title")`, or -1. */
function targetEnd(frame: Frame, paren: number): number {
  const { text } = frame;
  let at = frame.find(NON_SPACE, paren + 1);
  if (text[at] === "<") {
    at = frame.find(ANGLE_END, at) + 1;
    if (text[at - 1] !== ">") return -1;
  } else {
    const space = frame.find(SPACE, at);
    const close = frame.partner(paren);
    if (close !== -1 && (space === -1 || close < space)) return close + 1;
    if (space === -1) return -1;
    at = space;
  }
  let next = frame.find(NON_SPACE, at);
  const titleEnd = next > at ? TITLE_ENDS[text[next] ?? ""] : undefined;
  if (titleEnd) {
    const close = frame.find(titleEnd, next + 1);
    if (close === -1) return -1;
    next = frame.find(NON_SPACE, close + 1);
  }
  return text[next] === ")" ? next + 1 : -1;
}

/** `[^label]`, `[text]` or `[text][label]`. Markup cannot leave the brackets, whether or not the label is defined. */
function readReference(frame: Frame, at: number, open: number): Token | null {
  const { text } = frame;
  if (text[open + 1] === "^") {
    const close = open === at ? frame.find(LABEL_END, open + 2) : -1;
    return close > open + 2 && text[close] === "]" ? token("footnote", at, close + 1, 2, 1) : null;
  }
  const close = frame.partner(open);
  if (close === -1 || (frame.inLink && open === at)) return null;
  const nested = frame.find(SQUARE_BRACKET, open + 1) < close;
  const labelEnd = text[close + 1] === "[" ? frame.find(SQUARE_BRACKET, close + 2) : -1;
  const labelled = labelEnd !== -1 && text[labelEnd] === "]";
  if (nested ? !labelled || labelEnd === close + 2 : close === open + 1 && !labelled) return null;
  const end = (labelled ? labelEnd : close) + 1;
  return token("brackets", at, end, open + 1 - at, end - close);
}

export function readInlineFootnote(frame: Frame, at: number): Token | null {
  const close = frame.partner(at + 1);
  return close === -1 ? null : token("inline-footnote", at, close + 1, 2, 1);
}

export function readAutolink(frame: Frame, at: number): Token | null {
  const [mail, scheme] = [frame.find("@", at), frame.find(":/", at)];
  const isMail = mail !== -1 && (scheme === -1 || mail < scheme);
  const sign = isMail ? mail : scheme;
  if (frame.inLink || sign <= at + 1) return null;
  const end = frame.find(AUTOLINK_END, at);
  return sign + (isMail ? 1 : 2) < end && frame.text[end] === ">" ? token("url", at, end + 1, 1) : null;
}

export function readHtmlTag(frame: Frame, at: number): Token | null {
  const end = frame.matchEnd(HTML_TAG, at);
  return end === -1 ? null : token("html", at, end);
}

/** A bare URL. It stops at `limit` if that comes first. */
export function readUrl(frame: Frame, at: number, limit: number): Token | null {
  const { text } = frame;
  const hostEnd = frame.inLink ? -1 : frame.matchEnd(HOST, at);
  if (hostEnd === -1 || /_[^.]*(?:\.[^.]*)?$/.test(text.slice(at, hostEnd))) return null;
  let end = Math.min(frame.find(URL_END, hostEnd), limit);
  while (end > hostEnd && "!*,.:?_~".includes(text[end - 1]!)) end--;
  if (text[end - 1] === ")" && end - hostEnd < MAX_CUT_PATH) {
    const path = text.slice(hostEnd, end);
    for (let extra = path.split(")").length - path.split("(").length; extra > 0; extra--) {
      end = text.lastIndexOf(")", end - 1);
    }
  }
  return token("url", at, end);
}
