/** A piece of a JavaScript regex. An `atom` matches exactly one character. */
export interface RegexToken {
  type: "atom" | "open" | "close" | "or" | "quantifier" | "assertion" | "reference";
  text: string;
}

const STRUCTURE: [RegexToken["type"], RegExp][] = [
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
const UNICODE_ESCAPE = String.raw`\\[upP]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w`;
const UNICODE_ATOM = new RegExp(`${CLASS}|${UNICODE_ESCAPE}|${ESCAPE_OR_CHARACTER}`, "yu");

function textAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

/** Cuts up a regex. The pieces join to the source again, whether or not it is valid. */
export function regexTokens(source: string, flags: string): RegexToken[] {
  const atom = /[uv]/.test(flags) ? UNICODE_ATOM : ATOM;
  const tokens: RegexToken[] = [];
  for (let at = 0; at < source.length; at += tokens.at(-1)!.text.length) {
    const [type, pattern] = STRUCTURE.find(([, each]) => textAt(each, source, at)) ?? ["atom", atom];
    tokens.push({ type, text: textAt(pattern, source, at)! });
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
  let at = index;
  for (let depth = 0; at < tokens.length; at++) {
    if (tokens[at]!.type === "open") depth++;
    if (tokens[at]!.type === "close" && --depth === 0) break;
  }
  return at;
}
