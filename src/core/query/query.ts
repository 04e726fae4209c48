import type { IndexedMark } from "../index/indexed-note";
import type { Refusal } from "../refusal";
import { fold, termSource } from "../text/fold";
import type { Range } from "../text/ranges";
import { parseQuery, QueryError, type Field, type QueryNode } from "./parse";

export interface QueryEnvironment {
  /** A note's tags, with or without `#`. */
  tagsOf(path: string): readonly string[];
}

export interface Query {
  /** Stand-alone comments match only if `withComments` was set or the query asks for `kind:comment`. */
  matches: (mark: IndexedMark) => boolean;
  /** Where the query's words occur in a text, in order and without overlap. */
  hits(text: string): Range[];
  usesTags: boolean;
  /** Call it when a note's tags have changed. */
  forgetTags(): void;
}

type Test = (mark: IndexedMark) => boolean;
type Term = Extract<QueryNode, { type: "term" }>;

function contains(value: string): (text: string) => boolean {
  const pattern = new RegExp(termSource(value), "iu");
  return (text) => pattern.test(text);
}

/** One search of a note's text answers for every mark up to the hit. */
function holdsWords(value: string): Test {
  const words = fold(value).replace(/\s+/g, " ");
  let searched: IndexedMark["note"] | null = null;
  let from = 0;
  let hit = -1;
  return ({ note, searchFrom, searchTo }) => {
    if (note !== searched || searchFrom < from || (hit !== -1 && hit < searchFrom)) {
      searched = note;
      hit = note.searchText.indexOf(words, (from = searchFrom));
    }
    return hit !== -1 && hit < searchTo;
  };
}

/** For identifiers, colours and tags, of which there are few. */
function remembered(test: (text: string) => boolean): (text: string | null) => boolean {
  const known = new Map<string, boolean>();
  return (text) => {
    let result = text === null ? false : known.get(text);
    if (result === undefined) known.set(text!, (result = test(text!)));
    return result;
  };
}

/** The whole text must match, where `*` stands for anything. */
function glob(value: string): (text: string | null) => boolean {
  const [head = "", ...rest] = fold(value).split("*");
  const tail = rest.pop();
  const judge = (text: string): boolean => {
    if (tail === undefined) return text === head;
    let at = text.startsWith(head) ? head.length : -1;
    for (const part of rest) {
      const found = at === -1 ? -1 : text.indexOf(part, at);
      at = found === -1 ? -1 : found + part.length;
    }
    return at !== -1 && text.length - tail.length >= at && text.endsWith(tail);
  };
  return remembered((text) => judge(fold(text)));
}

interface Memo {
  note: IndexedMark["note"] | null;
  result: boolean;
}

interface Context {
  environment: QueryEnvironment;
  tagMemos: Memo[];
}

/** Marks come note by note, so a test of the note is run once for each. */
function perNote(test: (path: string) => boolean, memos: Memo[] = []): Test {
  const memo: Memo = { note: null, result: false };
  memos.push(memo);
  return ({ note }) => {
    if (note !== memo.note) [memo.note, memo.result] = [note, test(note.path)];
    return memo.result;
  };
}

const FIELD_TESTS: Record<Field, (value: string, context: Context) => Test> = {
  id(value) {
    const test = glob(value);
    return (mark) => test(mark.id);
  },
  color(value) {
    const test = glob(value);
    const isNone = fold(value) === "none";
    return (mark) => (mark.color === null ? isNone && mark.kind === "highlight" : test(mark.color));
  },
  kind: (value) => (mark) => mark.kind === value,
  has: (value) => (mark) => (value === "comment" ? mark.comments.length > 0 : mark[value as "color" | "id"] !== null),
  path: (value) => perNote(contains(value)),
  file(value) {
    const test = contains(value);
    return perNote((path) => test(path.slice(path.lastIndexOf("/") + 1)));
  },
  tag(value, { environment, tagMemos }) {
    const name = value.replace(/^#/, "");
    const tests = [glob(name), glob(name + "/*")];
    const fits = remembered((tag) => tests.some((test) => test(tag.replace(/^#/, ""))));
    return perNote((path) => environment.tagsOf(path).some(fits), tagMemos);
  },
  heading(value) {
    const test = contains(value);
    let last: string | null = null;
    let result = false;
    return ({ heading }) => {
      if (heading !== last) [last, result] = [heading, heading !== null && test(heading)];
      return result;
    };
  },
  comment(value) {
    const test = contains(value);
    return (mark) => mark.comments.some(test) || (mark.kind === "comment" && test(mark.plain));
  },
};

function compile(node: QueryNode, context: Context): Test {
  if (node.type === "term") {
    if (node.field) return FIELD_TESTS[node.field](node.value, context);
    return holdsWords(node.value);
  }
  if (node.type === "not") {
    const test = compile(node.part, context);
    return (mark) => !test(mark);
  }
  const tests = node.parts.map((part) => compile(part, context));
  return tests.reduce((a, b) => (node.type === "and" ? (mark) => a(mark) && b(mark) : (mark) => a(mark) || b(mark)));
}

function termsOf(node: QueryNode, wanted = true): (Term & { wanted: boolean })[] {
  if (node.type === "term") return [{ ...node, wanted }];
  return node.type === "not" ? termsOf(node.part, !wanted) : node.parts.flatMap((part) => termsOf(part, wanted));
}

/** A malformed query is refused with a hint. */
export function compileQuery(source: string, environment: QueryEnvironment, withComments = false): Query | Refusal {
  let node: QueryNode | null;
  try {
    node = parseQuery(source);
  } catch (error) {
    if (error instanceof QueryError) return { refused: error.message };
    throw error;
  }
  const terms = node ? termsOf(node) : [];
  const wanted = terms.filter((term) => term.wanted);
  const comments = withComments || wanted.some(({ field, value }) => field === "kind" && value === "comment");
  const words = wanted.filter(({ field }) => field === null || field === "comment").map(({ value }) => value);
  const sources = words
    .sort((a, b) => b.length - a.length)
    .map(termSource)
    .filter(Boolean);
  const anyWord = sources.length > 0 ? new RegExp(sources.join("|"), "giu") : null;
  const tagMemos: Memo[] = [];
  const test = node ? compile(node, { environment, tagMemos }) : (): boolean => true;
  return {
    matches: (mark) => (comments || mark.kind !== "comment" || mark.group !== null) && test(mark),
    hits: (text) =>
      anyWord ? [...text.matchAll(anyWord)].map((hit) => ({ from: hit.index, to: hit.index + hit[0].length })) : [],
    usesTags: terms.some(({ field }) => field === "tag"),
    forgetTags: () => tagMemos.forEach((memo) => (memo.note = null)),
  };
}
