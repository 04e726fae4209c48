// Characters by their UTF-16 code. Loops that run for every line of a vault compare these, since `text[at]` makes a string.

export const TAB = 9;
export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
export const SPACE = 32;
export const HASH = 35;
export const DOLLAR = 36;
export const PERCENT = 37;
export const STAR = 42;
export const PLUS = 43;
export const DASH = 45;
export const DOT = 46;
export const ZERO = 48;
export const ONE = 49;
export const NINE = 57;
export const COLON = 58;
export const LESS = 60;
export const EQUALS = 61;
export const GREATER = 62;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const UNDERSCORE = 95;
export const BACKTICK = 96;
export const OPEN_BRACE = 123;
export const PIPE = 124;
export const CLOSE_BRACE = 125;
export const TILDE = 126;

const NO_BREAK_SPACE = 0xa0;
const IDEOGRAPHIC_SPACE = 0x3000;
const OGHAM_SPACE = 0x1680;
const BYTE_ORDER_MARK = 0xfeff;

/** -1 outside the text. Once `charCodeAt` has been asked outside, the engine stops inlining that call. */
export function codeAt(text: string, at: number): number {
  return at >= 0 && at < text.length ? text.charCodeAt(at) : -1;
}

/** Whether `\s` matches it. Whole alphabets lie where no space does, and are spared the regex. */
export function isSpace(code: number): boolean {
  if (code < OGHAM_SPACE) return code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN) || code === NO_BREAK_SPACE;
  return code <= IDEOGRAPHIC_SPACE ? /\s/.test(String.fromCharCode(code)) : code === BYTE_ORDER_MARK;
}

/** What may lie between a mark and its comment: a tab, or a space of any width. */
export function isSpaceInLine(code: number): boolean {
  if (code < NO_BREAK_SPACE) return code === SPACE || code === TAB;
  return isSpace(code) && /\p{Zs}/u.test(String.fromCharCode(code));
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}
