// Turns a query into one function that tests a mark. It runs for every mark of the vault on each keystroke.
import { t } from "../../i18n";
import type { IndexedMark, IndexedNote } from "../index/indexed-note";
import { isRefusal, type Refusal } from "../refusal";
import { isAlwaysListed } from "../syntax/facts";
import { KIND_NAMES } from "../syntax/kinds";
import type { MarkKind } from "../syntax/types";
import { termSource } from "../text/fold";
import { mergeRanges, type Range } from "../text/ranges";
import {
  type CompileContext,
  type MarkTest,
  type NoteMemo,
  type QueryEnvironment,
  type QueryTest,
  termTest,
} from "./field-tests";
import { parseQuery, type QueryNode, type QueryTerm } from "./parse";
import { RegexBudget } from "./regex";

export type { QueryEnvironment };

export interface Query {
  /** A kind that wraps no text, such as a comment, matches only if `withComments` was set or `kind:` or `author:` asks. */
  matches: (mark: IndexedMark) => boolean;
  /** False only if no mark of the note matches. */
  mayMatchIn: (note: IndexedNote) => boolean;
  /** Where the query's words occur in a text, in order and without overlap. */
  hits(text: string): Range[];
  /** Ask after a search. It says so if a regex ran out of time, which leaves the results incomplete. */
  problem(): string | null;
  /** Whether stand-alone comments can match. */
  withComments: boolean;
  /** It holds `is:done`, so a list must not hide done threads. */
  asksForDone: boolean;
  usesTags: boolean;
  /** Call it when a note's tags have changed. */
  forgetTags(): void;
}

/** How long a list's regexes may run for one search. */
const REGEX_TIME_LIMIT_MS = 1000;

const always = (): boolean => true;

function both<T>(a: (item: T) => boolean, b: (item: T) => boolean): (item: T) => boolean {
  return (item) => a(item) && b(item);
}

function either<T>(a: (item: T) => boolean, b: (item: T) => boolean): (item: T) => boolean {
  return (item) => a(item) || b(item);
}

function compile(node: QueryNode | null, context: CompileContext): Required<QueryTest> {
  if (!node) return { matches: always, mayMatchIn: always };
  if (node.type === "term") return { mayMatchIn: always, ...termTest(node, context) };
  if (node.type === "not") {
    const { matches } = compile(node.part, context);
    return { matches: (mark) => !matches(mark), mayMatchIn: always };
  }
  const join = node.type === "and" ? both : either;
  return node.parts
    .map((part) => compile(part, context))
    .reduce((a, b) => ({ matches: join(a.matches, b.matches), mayMatchIn: join(a.mayMatchIn, b.mayMatchIn) }));
}

/** Every term, with whether it is asked for or left out. */
function termsOf(node: QueryNode, wanted = true): (QueryTerm & { wanted: boolean })[] {
  if (node.type === "term") return [{ ...node, wanted }];
  return node.type === "not" ? termsOf(node.part, !wanted) : node.parts.flatMap((part) => termsOf(part, wanted));
}

/** Leaves out a kind of mark, except for those that lists always show. */
function withoutKind(test: MarkTest, kind: MarkKind): MarkTest {
  return (mark) => (mark.kind !== kind || isAlwaysListed(mark)) && test(mark);
}

function hitFinder(terms: readonly QueryTerm[]): (text: string) => Range[] {
  const regexes = terms.flatMap(({ regex }) => regex ?? []);
  // The longest word comes first, so that it wins where a shorter one starts at the same place.
  const sources = terms
    .flatMap(({ value, regex }) => (regex ? [] : value))
    .sort((a, b) => b.length - a.length)
    .map(termSource)
    .filter(Boolean);
  const anyWord = sources.length > 0 ? new RegExp(sources.join("|"), "giu") : null;
  return (text) => {
    const matches = anyWord ? [...text.matchAll(anyWord)] : [];
    const words = matches.map((hit) => ({ from: hit.index, to: hit.index + hit[0].length }));
    return regexes.length > 0 ? mergeRanges([...words, ...regexes.flatMap((regex) => regex.hits(text))]) : words;
  };
}

/** A malformed query is refused with a hint. */
export function compileQuery(
  source: string,
  environment: QueryEnvironment,
  withComments = false,
  timeLimitMs = REGEX_TIME_LIMIT_MS,
): Query | Refusal {
  const budget = new RegexBudget(timeLimitMs);
  const node = parseQuery(source, budget);
  if (node && isRefusal(node)) return node;
  const terms = node ? termsOf(node) : [];
  const wanted = terms.filter((term) => term.wanted);
  const askedKinds = wanted.filter(({ field }) => field === "kind").map(({ value }) => value);
  const asksForAuthor = wanted.some(({ field }) => field === "author");
  const hiddenKinds = KIND_NAMES.filter(
    (kind) => kind === "comment" && !withComments && !asksForAuthor && !askedKinds.includes(kind),
  );
  const tagMemos: NoteMemo[] = [];
  const { matches: test, mayMatchIn } = compile(node, { environment, tagMemos });
  // A regex that is out of time finds nothing, so leaving out what it finds would list everything.
  const inTime: MarkTest = (mark) => !budget.isSpent && test(mark) && !budget.isSpent;
  return {
    matches: hiddenKinds.reduce(withoutKind, terms.some(({ regex }) => regex) ? inTime : test),
    mayMatchIn,
    hits: hitFinder(wanted.filter(({ field }) => field === null || field === "comment")),
    problem: () =>
      budget.ranOut
        ? t("The regex took too long, so marks are missing. Simplify it, or put a word or an operator before it.")
        : null,
    withComments: hiddenKinds.length === 0,
    asksForDone: terms.some(({ field, value, wanted }) => field === "is" && (value === "done") === wanted),
    usesTags: terms.some(({ field }) => field === "tag"),
    forgetTags() {
      for (const memo of tagMemos) memo.note = null;
    },
  };
}
