// Compiles a rule's pattern to a plain regex. Its open and close parts become capturing groups, so that a hit says where
// they are, and so does a repeat that holds such a part or a named group. That shifts the user's own group numbers, so
// `Pattern.groups` records what each group stands for. `{{open:@}}(?<who>\w+)` becomes `(@)(\w+)`, whose first group is
// a part and whose second is the user's number 1, named "who".
import { isRefusal, type Refusal } from "../../../core/refusal";
import { errorMessage } from "../../../core/text/strings";
import { t } from "../../../i18n";
import { boundsOf, captures, groupEnd, groupName, regexTokens, type RegexToken } from "./regex-tokens";
import { MAX_PATTERN_LENGTH, type Tags } from "./rule";
import type { Search } from "./search";
import { readSegments } from "./tags";

export interface PatternGroup {
  /** Its number in the pattern as the user wrote it. */
  number?: number;
  name?: string;
  /** An open or close part. */
  isPart?: boolean;
  /** For a repeat, the pattern of one round. A regex reports only the last round, so the others are searched for again. */
  round?: Pattern;
  /** It lies inside such a repeat, so it is read from the rounds and not from this search. */
  inRepeat?: boolean;
}

export interface Pattern {
  search: Search;
  /** The groups of `search`, from its first on. */
  groups: PatternGroup[];
}

type PatternToken = RegexToken & { isPart?: boolean };

export interface PatternRefusal extends Refusal {
  field: "pattern" | "flags";
}

function checkLength(source: string): Refusal | null {
  if (source.length <= MAX_PATTERN_LENGTH) return null;
  return { refused: t("It is longer than {limit} characters.", { limit: MAX_PATTERN_LENGTH }) };
}

/** Why JavaScript refuses a regex, or null. Nothing is run. */
export function checkRegex(source: string, flags = ""): Refusal | null {
  const tooLong = checkLength(source);
  if (tooLong) return tooLong;
  try {
    new RegExp(source, flags);
    return null;
  } catch (error) {
    // JavaScript quotes the whole regex before it gives the reason, as in "…: /(/: Unterminated group".
    return { refused: `${errorMessage(error).split(": ").at(-1)}.` };
  }
}

/** Whether the group that opens here repeats, and holds something that is wanted from every round. */
function isRepeatToSplit(tokens: readonly PatternToken[], open: number): boolean {
  const end = groupEnd(tokens, open);
  const group = tokens.slice(open, end);
  return (
    boundsOf(tokens[end + 1]).max > 1 &&
    group.some((token) => token.isPart || groupName(token)) &&
    !group.some((token) => token.type === "reference")
  );
}

/** Makes the back references among the pieces point at their groups' new numbers. */
function renumberReferences(pieces: string[], tokens: readonly PatternToken[], groups: readonly PatternGroup[]): void {
  tokens.forEach(({ type, text }, at) => {
    if (type !== "reference") return;
    const isMeant = (group: PatternGroup): boolean =>
      text === `\\${group.number}` || text === `\\k<${group.name ?? ""}>`;
    const meant = groups.flatMap((group, index) => (isMeant(group) ? `\\${index + 1}` : []));
    if (meant.length > 0) pieces[at] = `(?:${meant.join("")})`;
    // With no such group, `\1` is an octal escape. It must not come to mean one of the added groups.
    else if (/^\\[1-7]$/.test(text)) pieces[at] = `\\x0${text[1]}`;
  });
}

function build(tokens: readonly PatternToken[], flags: string): Pattern {
  const groups: PatternGroup[] = [];
  let userGroups = 0;
  /** The index of the quantifier that ends the latest repeat. */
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
    else if (captures(token)) {
      userGroups++;
      groups.push({ number: userGroups, name: groupName(token), inRepeat });
    }
    return (startsRepeat ? "(" : "") + (captures(token) ? "(" : token.text);
  });
  renumberReferences(pieces, tokens, groups);
  return { search: { source: pieces.join(""), flags }, groups };
}

/** The pattern as JavaScript should judge it. Older engines refuse a name that is used twice, so later uses lose it. */
function asWritten(tokens: readonly PatternToken[]): string {
  const names = tokens.map(groupName);
  const pieces = tokens.map(({ text, isPart }, at) => {
    if (isPart) return "(?:";
    const isNameTaken = names[at] !== undefined && names.indexOf(names[at]) < at;
    return isNameTaken ? "(" : text;
  });
  return pieces.join("");
}

export function compilePattern(pattern: string, flags: string, tags: Tags): Pattern | PatternRefusal {
  if (pattern === "") return { field: "pattern", refused: t("The pattern is empty.") };
  const segments = checkLength(pattern) ?? readSegments(pattern, tags);
  if (isRefusal(segments)) return { ...segments, field: "pattern" };
  if (checkRegex("", flags)) {
    return { field: "flags", refused: t("Flags are g, i, m, s, u, v and y, each at most once, and not u with v.") };
  }
  const tokens = segments.flatMap(({ source, tag }): PatternToken[] => {
    const inner = regexTokens(source, flags);
    return tag ? [{ type: "open", text: "(", isPart: true }, ...inner, { type: "close", text: ")" }] : inner;
  });
  const invalid = checkRegex(asWritten(tokens), flags);
  if (invalid) return { ...invalid, field: "pattern" };
  // As in an editor's search, `^` and `$` are the ends of a line.
  return build(tokens, flags.replace(/[dm]/g, "") + "m");
}
