// Rewrites a JavaScript regex, and the text that it searches, so that RE2 finds the very same matches.
// The two disagree on `\s`, `.`, case folding and more, so no class is passed on as written. JavaScript's own regexes are
// asked which characters each one matches, which takes linear time, and RE2 gets those ranges.
import { boundsOf, captures, groupEnd, regexTokens, type RegexToken } from "./regex-tokens";
import type { Search } from "./search";

/** The first code point that takes two UTF-16 units. */
export const FIRST_ASTRAL = 0x10000;
/** With the `u` flag the alphabet goes on to the end of the plane that holds the emoji. */
const UNICODE_ALPHABET_END = 0x20000;
const FIRST_HALF = 0xd800;
const FIRST_STAND_IN = 0xe000;
/**
 * Without the `u` flag JavaScript can match half of an emoji, which RE2 cannot. So each half is replaced by the
 * private-use character that lies this much higher. It is also the number of halves that there are.
 */
const HALF_SHIFT = FIRST_STAND_IN - FIRST_HALF;
/** The alphabet is matched in runs of at most this many characters, since an endless run could exhaust the stack. */
const MAX_RUN = 4096;
/** Line ends that RE2 does not know, and the stand-ins themselves. */
const UNSUITED = /[\r\u2028\u2029\uE000-\uE7FF]/;
/** Also the two letters that case folding makes word characters, lone halves, and planes outside the alphabet. */
const UNSUITED_UNICODE = /[\r\u2028\u2029\u017F\u212A\uD800-\uDFFF\u{20000}-\u{10FFFF}]/u;

/** The text as RE2 must see it, at the same offsets; null if RE2 might answer otherwise than JavaScript. */
export function translateText(text: string, flags: string): string | null {
  if (flags.includes("u")) return UNSUITED_UNICODE.test(text) ? null : text;
  if (UNSUITED.test(text)) return null;
  return text.replace(/[\uD800-\uDFFF]/g, (half) => String.fromCharCode(half.charCodeAt(0) + HALF_SHIFT));
}

const alphabets = new Map<boolean, string>();

/** Halves and their stand-ins change places in the alphabet. With the `u` flag it has no halves, which would pair up. */
function firstCharacterAt(base: number, unicode: boolean): number {
  if (base === FIRST_HALF) return FIRST_STAND_IN;
  return base === FIRST_STAND_IN && !unicode ? FIRST_HALF : base;
}

/** For each code point that RE2 can meet in a translated text, in order, the character that JavaScript would see. */
function alphabet(unicode: boolean): string {
  let text = alphabets.get(unicode) ?? "";
  if (text) return text;
  for (let base = 0; base < (unicode ? UNICODE_ALPHABET_END : FIRST_ASTRAL); base += HALF_SHIFT) {
    const first = firstCharacterAt(base, unicode);
    text += String.fromCodePoint(...Array.from({ length: HALF_SHIFT }, (_, step) => first + step));
  }
  alphabets.set(unicode, text);
  return text;
}

/** RE2's escape for the code point at an offset of the alphabet. */
function escapeAt(offset: number): string {
  const codePoint = offset < FIRST_ASTRAL ? offset : FIRST_ASTRAL + Math.floor((offset - FIRST_ASTRAL) / 2);
  return `\\x{${codePoint.toString(16)}}`;
}

const classes = new Map<string, string>();

/** An RE2 class of exactly the characters that an atom matches in JavaScript. */
function classOf(atom: string, flags: string): string {
  if (/^\w$/.test(atom) && !flags.includes("i")) return atom;
  const key = `${flags}/${atom}`;
  let ranges = classes.get(key);
  if (ranges === undefined) {
    const runs = alphabet(flags.includes("u")).matchAll(new RegExp(`(?:${atom}){1,${MAX_RUN}}`, flags + "g"));
    ranges = Array.from(runs, (run) => `${escapeAt(run.index)}-${escapeAt(run.index + run[0].length - 1)}`).join("");
    classes.set(key, ranges);
  }
  // RE2 has no empty class, so "none" is written as "not any".
  return `[${ranges || String.raw`^\x00-\x{10FFFF}`}]`;
}

/** Whether one of the alternatives can match without taking a character. */
function mayBeEmpty(tokens: readonly RegexToken[]): boolean {
  let empty = true;
  let at = 0;
  while (at < tokens.length) {
    const { type } = tokens[at]!;
    if (type === "or" && empty) return true;
    if (type === "or") empty = true;
    const end = type === "open" ? groupEnd(tokens, at) : at;
    const consumes = type === "atom" || (type === "open" && !mayBeEmpty(tokens.slice(at + 1, end)));
    if (consumes && boundsOf(tokens[end + 1]).min > 0) empty = false;
    at = end + 1;
  }
  return empty;
}

/**
 * Whether both engines repeat the group that opens here in the same way. JavaScript refuses a round that matches
 * nothing, and forgets captures at each round. RE2 does neither.
 */
function repeatsAlike(tokens: readonly RegexToken[], open: number): boolean {
  const end = groupEnd(tokens, open);
  const { min, max } = boundsOf(tokens[end + 1]);
  if (min === 1 && max === 1) return true;
  const body = tokens.slice(open + 1, end);
  const branches = body.some(
    (token, at) => token.type === "or" || (token.type === "close" && boundsOf(body[at + 1]).min === 0),
  );
  return !mayBeEmpty(body) && !(max > 1 && branches && body.some(captures));
}

/** Whether RE2 has a pattern with the very same matches and groups. */
export function isTranslatable({ source, flags }: Search): boolean {
  if (flags.includes("v")) return false;
  const tokens = regexTokens(source, flags);
  return tokens.every(({ type, text }, at) => {
    if (type === "open") return (text === "(" || text === "(?:") && repeatsAlike(tokens, at);
    // RE2 takes `{01}` for plain text.
    return type !== "reference" && text !== "\\c" && !(type === "quantifier" && /\D0\d/.test(text));
  });
}

/** The RE2 pattern for a search, or null if there is none. */
export function translate(search: Search): string | null {
  if (!isTranslatable(search)) return null;
  const { source, flags } = search;
  const tokens = regexTokens(source, flags);
  const atomFlags = flags.replace(/[^isu]/g, "");
  const body = tokens.map(({ type, text }) => (type === "atom" ? classOf(text, atomFlags) : text)).join("");
  return flags.includes("m") ? `(?m)${body}` : body;
}
