// Open and close parts become groups, and so do repeats. The user's own numbers and names are kept in a table.
import { isRefusal, type Refusal } from "../../../core/refusal";
import { errorMessage } from "../../../core/text/strings";
import { boundsOf, captures, groupEnd, groupName, regexTokens, type RegexToken } from "./regex-tokens";
import { MAX_PATTERN_LENGTH, type Tags } from "./rule";
import type { Search } from "./search";
import { readSegments } from "./tags";

export interface Group {
  /** Its number in the pattern as the user wrote it. */
  number?: number;
  name?: string;
  /** An open or close part. */
  isPart?: boolean;
  /** For a repeat, the pattern of one round. A regex reports only the last round, so the others are searched for again. */
  round?: Pattern;
  /** The repeat around it accounts for it. */
  inRepeat?: boolean;
}

export interface Pattern {
  search: Search;
  /** The groups of `search`, from its first on. */
  groups: Group[];
}

type Token = RegexToken & { isPart?: boolean };

/** Why the engine refuses a regex, or null. Nothing is run. */
export function regexProblem(source: string, flags = ""): string | null {
  if (source.length > MAX_PATTERN_LENGTH) return `It is longer than ${MAX_PATTERN_LENGTH} characters.`;
  try {
    new RegExp(source, flags);
    return null;
  } catch (error) {
    return `${errorMessage(error).split(": ").at(-1)}.`;
  }
}

export function flagsProblem(flags: string): string | null {
  return regexProblem("", flags) === null
    ? null
    : "Flags are g, i, m, s, u, v and y, each at most once, and not u with v.";
}

function isRepeatToSplit(tokens: readonly Token[], open: number): boolean {
  const end = groupEnd(tokens, open);
  const group = tokens.slice(open, end);
  return (
    boundsOf(tokens[end + 1]).max > 1 &&
    group.some((token) => token.isPart || groupName(token)) &&
    !group.some((token) => token.type === "reference")
  );
}

function build(tokens: readonly Token[], flags: string): Pattern {
  const groups: Group[] = [];
  let count = 0;
  let repeatEnd = -1;
  const pieces = tokens.map((token, at) => {
    if (token.type !== "open") return at === repeatEnd ? `${token.text})` : token.text;
    const startsRepeat = at > repeatEnd && isRepeatToSplit(tokens, at);
    if (startsRepeat) {
      repeatEnd = groupEnd(tokens, at) + 1;
      groups.push({ round: build(tokens.slice(at, repeatEnd), flags.replace(/[gy]/g, "") + "gy") });
    }
    const inRepeat = at < repeatEnd;
    if (token.isPart) groups.push({ isPart: true, inRepeat });
    else if (captures(token)) groups.push({ number: ++count, name: groupName(token), inRepeat });
    return (startsRepeat ? "(" : "") + (captures(token) ? "(" : token.text);
  });
  tokens.forEach(({ type, text }, at) => {
    if (type !== "reference") return;
    const isMeant = (group: Group): boolean => text === `\\${group.number}` || text === `\\k<${group.name ?? ""}>`;
    const meant = groups.flatMap((group, index) => (isMeant(group) ? `\\${index + 1}` : []));
    if (meant.length > 0) pieces[at] = `(?:${meant.join("")})`;
    // With no such group, `\1` is an octal escape. It must not come to mean one of the added groups.
    else if (/^\\[1-7]$/.test(text)) pieces[at] = `\\x0${text[1]}`;
  });
  return { search: { source: pieces.join(""), flags }, groups };
}

/** The pattern as the engine should judge it. Older engines refuse a name that is used twice, so later uses lose it. */
function asWritten(tokens: readonly Token[]): string {
  const names = tokens.map(groupName);
  return tokens
    .map(({ text, isPart }, at) => (isPart ? "(?:" : names[at] && names.indexOf(names[at]) < at ? "(" : text))
    .join("");
}

export function compilePattern(pattern: string, flags: string, tags: Tags): Pattern | Refusal {
  if (pattern === "") return { refused: "The pattern is empty." };
  if (pattern.length > MAX_PATTERN_LENGTH) return { refused: regexProblem(pattern)! };
  const segments = readSegments(pattern, tags);
  if (isRefusal(segments)) return segments;
  const tokens = segments.flatMap(({ source, tag }): Token[] => {
    const inner = regexTokens(source, flags);
    return tag ? [{ type: "open", text: "(", isPart: true }, ...inner, { type: "close", text: ")" }] : inner;
  });
  const problem = flagsProblem(flags) ?? regexProblem(asWritten(tokens), flags);
  if (problem) return { refused: problem };
  // As in an editor's search, `^` and `$` are the ends of a line.
  return build(tokens, flags.replace(/[dm]/g, "") + "m");
}
