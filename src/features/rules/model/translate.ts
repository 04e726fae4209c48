// RE2 and JavaScript disagree on `\s`, `.`, case folding and more. So no class is passed on as written: the engine's own
// regexes are asked which characters each one matches, which takes linear time, and RE2 gets the ranges.
import { boundsOf, captures, groupEnd, regexTokens, type RegexToken } from "./regex-tokens";
import type { Search } from "./search";

/** Without the `u` flag JavaScript matches half of an emoji, which RE2 cannot. Private-use characters stand in for halves. */
const HALF_SHIFT = 0x800;
/** Line ends that RE2 does not know, and the stand-ins. */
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

/** Every character that a translated text can hold, in order, as JavaScript sees it. */
function alphabet(unicode: boolean): string {
  let text = alphabets.get(unicode) ?? "";
  if (text) return text;
  for (let base = 0; base < (unicode ? 0x20000 : 0x10000); base += HALF_SHIFT) {
    const first = base === 0xd800 || (base === 0xe000 && !unicode) ? base ^ 0x3800 : base;
    text += String.fromCodePoint(...Array.from({ length: HALF_SHIFT }, (_, step) => first + step));
  }
  alphabets.set(unicode, text);
  return text;
}

const classes = new Map<string, string>();

function classOf(atom: string, flags: string): string {
  if (/^\w$/.test(atom) && !flags.includes("i")) return atom;
  const key = `${flags}/${atom}`;
  let ranges = classes.get(key);
  if (ranges === undefined) {
    const code = (at: number): string => `\\x{${(at > 0xffff ? 0x8000 + (at >> 1) : at).toString(16)}}`;
    const runs = alphabet(flags.includes("u")).matchAll(new RegExp(`(?:${atom}){1,4096}`, flags + "g"));
    ranges = Array.from(runs, (run) => `${code(run.index)}-${code(run.index + run[0].length - 1)}`).join("");
    classes.set(key, ranges);
  }
  return `[${ranges || String.raw`^\x00-\x{10FFFF}`}]`;
}

function mayBeEmpty(tokens: readonly RegexToken[]): boolean {
  let empty = true;
  for (let at = 0; at < tokens.length; at++) {
    const { type } = tokens[at]!;
    if (type === "or" && empty) return true;
    if (type === "or") empty = true;
    const end = type === "open" ? groupEnd(tokens, at) : at;
    const consumes = type === "atom" || (type === "open" && !mayBeEmpty(tokens.slice(at + 1, end)));
    if (consumes && boundsOf(tokens[end + 1]).min > 0) empty = false;
    at = end;
  }
  return empty;
}

/** JavaScript refuses a round of a repeat that matches nothing, and forgets captures at each round. RE2 does neither. */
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

/** That RE2 pattern, or null if there is none. */
export function translate(search: Search): string | null {
  if (!isTranslatable(search)) return null;
  const { source, flags } = search;
  const tokens = regexTokens(source, flags);
  const atomFlags = flags.replace(/[^isu]/g, "");
  const body = tokens.map(({ type, text }) => (type === "atom" ? classOf(text, atomFlags) : text)).join("");
  return flags.includes("m") ? `(?m)${body}` : body;
}
