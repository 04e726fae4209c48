// Readers for constructs that end at the first fitting closer. Like Obsidian's, they look for it in the raw text.
import { isSpace } from "../text/chars";
import type { Frame } from "./frame";
import { token } from "./token";
import type { Token } from "./types";

// In a pattern with a group, the group holds what only looks like the closer; see `Frame.find`.
const STRIKETHROUGH_END = /\S~~/g;
const NOT_BACKTICK = /[^`]/g;
const DISPLAY_MATH_END = /[^\\]\$\$/g;
const MATH_END = /(\\[^]|[ \t]\$|\$(?=\d))|\$/g;
const PERCENTS = "%%";
const LINE_BREAK = "\n";
const HTML_COMMENT_END = "-->";
const NON_SPACE = /\S/g;
const STRONG_END: Record<string, RegExp> = { "*": /(\\[^])|\*\*(?!\*)/g, _: /(\\[^])|__(?!_)/g };
const EMPHASIS_END: Record<string, RegExp> = { "*": /(\\[^]|\*\*)|\*/g, _: /(\\[^]|__|_(?=\w))|_/g };
const ESCAPE = /\\[!-/:-@[-`{-~\n]/y;
const TAG = /#\d*[^\d\s\u2000-\u206F\u2E00-\u2E7F!-,.:-@[-^`{-~][^\s\u2000-\u206F\u2E00-\u2E7F!-,.:-@[-^`{-~]*/y;

function firstNonSpace(frame: Frame, from: number): number {
  return isSpace(frame.text.charAt(from)) ? frame.find(NON_SPACE, from) : from;
}

export function readEscape(frame: Frame, at: number): Token | null {
  return frame.matchEnd(ESCAPE, at) === -1 ? null : token("escape", at, at + 2, 1, 0);
}

export function readStrikethrough(frame: Frame, at: number): Token | null {
  if (isSpace(frame.text.charAt(at + 2))) return null;
  const last = frame.text.startsWith("~~", at + 2) ? at + 1 : frame.find(STRIKETHROUGH_END, at + 2);
  return last === -1 ? null : token("strikethrough", at, last + 3, 2);
}

export function readEmphasis(frame: Frame, at: number): Token | null {
  const { text } = frame;
  const marker = text[at]!;
  if (text[at + 1] === marker) {
    const close = frame.find(STRONG_END[marker]!, at + 2);
    if (close !== -1 && firstNonSpace(frame, at + 2) < close) return token("strong", at, close + 2, 2);
    if (text[at + 2] !== marker) return null;
  }
  const close = frame.find(EMPHASIS_END[marker]!, at + 1);
  if (close === -1 || text[close - 1] === marker || firstNonSpace(frame, at + 1) === close) return null;
  return token("emphasis", at, close + 1, 1);
}

export function readCode(frame: Frame, at: number): Token | null {
  const innerFrom = frame.text.charAt(at + 1) === "`" ? frame.find(NOT_BACKTICK, at) : at + 1;
  const size = innerFrom - at;
  const close = innerFrom === -1 ? -1 : frame.backticks(size, innerFrom);
  return close === -1 ? null : token("code", at, close + size, size);
}

export function readMath(frame: Frame, at: number): Token | null {
  const next = frame.text[at + 1];
  if (next === "$") {
    const last = frame.text.startsWith("$$", at + 2) ? at + 1 : frame.find(DISPLAY_MATH_END, at + 2);
    return last === -1 ? null : token("math", at, last + 3, 2);
  }
  const close = next === " " || next === "\t" ? -1 : frame.find(MATH_END, at + 1);
  return close === -1 ? null : token("math", at, close + 1, 1);
}

export function readPercentComment(frame: Frame, at: number, mayCrossLines: boolean): Token | null {
  const close = frame.find(PERCENTS, at + 2);
  const lineBreak = mayCrossLines ? -1 : frame.find(LINE_BREAK, at);
  return close === -1 || (lineBreak !== -1 && lineBreak < close) ? null : token("comment", at, close + 2, 2);
}

export function readHtmlComment(frame: Frame, at: number): Token | null {
  const close = frame.text.startsWith("<!--", at) ? frame.find(HTML_COMMENT_END, at + 4) : -1;
  return close === -1 ? null : token("html-comment", at, close + 3, 4, 3);
}

export function readTag(frame: Frame, at: number): Token | null {
  const end = frame.matchEnd(TAG, at);
  return end === -1 ? null : token("tag", at, end);
}

/** Whether what stands at an offset would be a tag, if a space or markup came before it. */
export function isTagAt(text: string, at: number): boolean {
  TAG.lastIndex = at;
  return TAG.test(text);
}
