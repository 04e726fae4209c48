import { matchAt } from "../../../core/text/strings";

/** A piece of a JavaScript regex. An `atom` matches exactly one character. */
export interface RegexToken {
  type: "atom" | "open" | "close" | "or" | "quantifier" | "assertion" | "reference";
  text: string;
}

const STRUCTURE: [type: RegexToken["type"], pattern: RegExp][] = [
  ["open", /\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?/y],
  ["close", /\)/y],
  ["or", /\|/y],
  ["quantifier", /(?:[*+?]|\{\d+(?:,\d*)?\})\??/y],
  ["assertion", /[$^]|\\[bB]/y],
  ["reference", /\\(?:\d+|k<[^>]*>)/y],
];
const CLASS = String.raw`\[(?:\\[^]|[^\\\]])*\]`;
const ESCAPE_OR_CHARACTER = String.raw`\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[^])|[^]`;
const ATOM = new RegExp(`${CLASS}|${ESCAPE_OR_CHARACTER}`, "y");
/** With the `u` or `v` flag, `\u{…}`, `\p{…}` and an escaped surrogate pair are one character each. */
const UNICODE_ESCAPE = String.raw`\\[upP]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w`;
const UNICODE_ATOM = new RegExp(`${CLASS}|${UNICODE_ESCAPE}|${ESCAPE_OR_CHARACTER}`, "yu");

/** Cuts up a regex. The pieces join to the source again, whether or not it is valid. */
export function regexTokens(source: string, flags: string): RegexToken[] {
  const atom = /[uv]/.test(flags) ? UNICODE_ATOM : ATOM;
  const tokens: RegexToken[] = [];
  let at = 0;
  while (at < source.length) {
    const [type, pattern] = STRUCTURE.find(([, each]) => matchAt(each, source, at)) ?? ["atom", atom];
    const text = matchAt(pattern, source, at)!;
    tokens.push({ type, text });
    at += text.length;
  }
  return tokens;
}

export function groupName({ text }: RegexToken): string | undefined {
  return /^\(\?<([^=!].*)>$/.exec(text)?.[1];
}

export function captures(token: RegexToken): boolean {
  return token.text === "(" || groupName(token) !== undefined;
}

/** How often a quantifier lets its subject occur. Any other token counts as once. */
export function boundsOf(token: RegexToken | undefined): { min: number; max: number } {
  if (token?.type !== "quantifier") return { min: 1, max: 1 };
  const first = token.text[0];
  if (first !== "{") return { min: first === "+" ? 1 : 0, max: first === "?" ? 1 : Infinity };
  const [min, max = min] = token.text.slice(1, token.text.indexOf("}")).split(",");
  return { min: Number(min), max: max === "" ? Infinity : Number(max) };
}

/** The index of the token that closes the group which opens at `index`, or the number of tokens. */
export function groupEnd(tokens: readonly RegexToken[], index: number): number {
  let depth = 0;
  for (let at = index; at < tokens.length; at++) {
    const { type } = tokens[at]!;
    if (type === "open") depth++;
    if (type !== "close") continue;
    depth--;
    if (depth === 0) return at;
  }
  return tokens.length;
}
