// Reads the query language into a tree: `a -b OR id:(x y)` is or(and(a, not(b)), and(id:x, id:y)).
import { t } from "../../i18n";
import { isRefusal, type Refusal } from "../refusal";
import { KIND_NAMES, MARK_KINDS } from "../syntax/kinds";
import { queryRegex, type QueryRegex, type RegexBudget } from "./regex";

export const FIELDS = [
  "id",
  "color",
  "kind",
  "has",
  "path",
  "file",
  "tag",
  "heading",
  "comment",
  "author",
  "is",
  "overlaps",
] as const;
export type QueryField = (typeof FIELDS)[number];

export interface QueryTerm {
  type: "term";
  field: QueryField | null;
  value: string;
  /** If the value is a `/regex/`. */
  regex?: QueryRegex;
}

export type QueryNode = { type: "and" | "or"; parts: QueryNode[] } | { type: "not"; part: QueryNode } | QueryTerm;

const MAX_LENGTH = 2000;
const MAX_DEPTH = 30;

/** The fields that take one of a few words. Hints name the kinds in the order of their groups. */
export const CHOICES: Partial<Record<QueryField, readonly string[]>> = {
  kind: [...KIND_NAMES].sort((a, b) => (MARK_KINDS[a].group.order < MARK_KINDS[b].group.order ? -1 : 1)),
  has: ["comment", "color", "id"],
  is: ["open", "done"],
};

const END_OF_SEQUENCE = /(?=\)|OR(?:[\s()"]|$)|$)/y;
const END_OF_WORD = /(?=[\s)]|$)/y;
/** The `https:` of an address is no operator. */
const OPERATOR = /([a-z]+):(?!\/\/)/iy;

/** Between two slashes that end a word. Case is always ignored, so an `i` after them changes nothing. */
const SLASHED = /\/((?:\\[^]|\[(?:\\[^]|[^\\\]])*\]|[^\\/[])+)\/i?(?=[\s)]|$)/y;
/** The same with a class left open, which is a mistake to report and not a word to search for. */
const SLASHED_LOOSELY = /\/([^\s/]+)\/i?(?=[\s)]|$)/y;
const REGEX_CHARACTER = /[\\^$.|?*+()[\]{}]/;

/** The `/regex/` that starts at an offset. With no regex character, as in `path:/Drafts/`, it is none. */
export function regexAt(text: string, at: number): { whole: string; source: string } | null {
  SLASHED.lastIndex = at;
  SLASHED_LOOSELY.lastIndex = at;
  const match = SLASHED.exec(text) ?? SLASHED_LOOSELY.exec(text);
  return match && REGEX_CHARACTER.test(match[1]!) ? { whole: match[0], source: match[1]! } : null;
}

export function fieldNamed(name: string): QueryField | null {
  return FIELDS.find((known) => known === name.toLowerCase().replace("colour", "color")) ?? null;
}

function oneOf(words: readonly string[]): string {
  return t("{others} or {last}", { others: words.slice(0, -1).join(", "), last: words.at(-1)! });
}

function unopenedBracket(): Refusal {
  return { refused: t("There is a “)” without a “(” before it.") };
}

/** Terms side by side must all match, and that binds more tightly than OR. Null for a blank query. */
export function parseQuery(source: string, budget: RegexBudget): QueryNode | Refusal | null {
  if (source.length > MAX_LENGTH)
    return { refused: t("A query may be up to {limit} characters long.", { limit: MAX_LENGTH }) };
  return source.trim() === "" ? null : new QueryParser(source, budget).parse();
}

/** Its methods are given the field that applies, as inside `id:(…)`, and how deep they are nested. */
class QueryParser {
  #at = 0;

  constructor(
    private readonly source: string,
    private readonly budget: RegexBudget,
  ) {}

  parse(): QueryNode | Refusal {
    const node = this.#alternatives(null, 0);
    return !isRefusal(node) && this.#take(/\)/y) ? unopenedBracket() : node;
  }

  /** Moves past a sticky pattern if it matches here. */
  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.source);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #alternatives(field: QueryField | null, depth: number): QueryNode | Refusal {
    const sequences: QueryNode[][] = [];
    do {
      const sequence = this.#sequence(field, depth);
      if (isRefusal(sequence)) return sequence;
      sequences.push(sequence);
    } while (this.#take(/OR/y));
    if (sequences.some((sequence) => sequence.length === 0)) {
      if (sequences.length > 1) return { refused: t("OR needs something to search for on both sides.") };
      return depth > 0 ? { refused: t("There is nothing inside the parentheses.") } : unopenedBracket();
    }
    const alternatives = sequences.map((sequence) => joined("and", sequence));
    return joined("or", alternatives);
  }

  #sequence(field: QueryField | null, depth: number): QueryNode[] | Refusal {
    const parts: QueryNode[] = [];
    this.#take(/\s*/y);
    while (!this.#take(END_OF_SEQUENCE)) {
      const part = this.#item(field, depth);
      if (isRefusal(part)) return part;
      parts.push(part);
      this.#take(/\s*/y);
    }
    return parts;
  }

  #item(field: QueryField | null, depth: number): QueryNode | Refusal {
    if (depth > MAX_DEPTH) return { refused: t("A query may nest up to {limit} levels deep.", { limit: MAX_DEPTH }) };
    if (this.#take(/-/y)) return this.#negation(field, depth + 1);
    if (this.#take(/\(/y)) return this.#bracketed(field, depth + 1);
    if (this.#take(/["“”]/y)) return this.#phrase(field);
    const slashed = regexAt(this.source, this.#at);
    if (slashed) return this.#regex(field, slashed.whole, slashed.source);
    const name = field ? undefined : this.#take(OPERATOR)?.[1];
    return name === undefined ? term(field, this.#take(/[^\s()]+/y)![0]) : this.#valueOf(name, depth);
  }

  #negation(field: QueryField | null, depth: number): QueryNode | Refusal {
    if (this.#take(END_OF_WORD)) return { refused: t("“-” needs a word right after it, to leave out.") };
    const part = this.#item(field, depth);
    return isRefusal(part) ? part : { type: "not", part };
  }

  #bracketed(field: QueryField | null, depth: number): QueryNode | Refusal {
    const inner = this.#alternatives(field, depth);
    return isRefusal(inner) || this.#take(/\)/y) ? inner : { refused: t("A “(” is missing its “)”.") };
  }

  #phrase(field: QueryField | null): QueryNode | Refusal {
    const phrase = this.#take(/((?:\\[^]|[^"“”\\])*)["“”]/y)?.[1];
    if (phrase === undefined) return { refused: t("A quotation mark is missing its partner.") };
    if (phrase.trim() === "") return { refused: t("There is nothing inside the quotation marks.") };
    return term(field, phrase.replace(/\\([^])/g, "$1"));
  }

  #regex(field: QueryField | null, value: string, source: string): QueryNode | Refusal {
    this.#at += value.length;
    const regex = queryRegex(source, this.budget);
    if (isRefusal(regex)) return regex;
    const choices = field && CHOICES[field];
    if (!choices) return { type: "term", field, value, regex };
    const terms = choices.filter(regex.test).map((choice): QueryTerm => ({ type: "term", field, value: choice }));
    return terms.length > 0 ? joined("or", terms) : term(field, value);
  }

  #valueOf(name: string, depth: number): QueryNode | Refusal {
    const field = fieldNamed(name);
    if (!field) {
      const operators = oneOf(FIELDS.map((known) => `${known}:`));
      return {
        refused: t("“{name}:” is not an operator. Use {operators}, or put it in quotation marks.", { name, operators }),
      };
    }
    this.#take(/ */y);
    if (this.#take(END_OF_WORD)) return { refused: t("“{name}:” needs a value after it.", { name }) };
    return this.#item(field, depth);
  }
}

function joined(type: "and" | "or", parts: QueryNode[]): QueryNode {
  return parts.length === 1 ? parts[0]! : { type, parts };
}

function term(field: QueryField | null, value: string): QueryTerm | Refusal {
  const choices = field && CHOICES[field];
  if (!choices) return { type: "term", field, value };
  const choice = value.toLowerCase().replace("colour", "color").replace(/s$/, "");
  if (choices.includes(choice)) return { type: "term", field, value: choice };
  return { refused: t("“{name}:” takes {choices}, not “{value}”.", { name: field, choices: oneOf(choices), value }) };
}
