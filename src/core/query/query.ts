// Turns a query into one function that tests a mark. It runs for every mark of the vault on each keystroke.
import { colorChoices, meaningOf } from "../colors/palette";
import { remarksOf, stateOf } from "../index/authors";
import type { IndexedMark } from "../index/indexed-note";
import { isRefusal, type Refusal } from "../refusal";
import { KIND_NAMES, MARK_KINDS } from "../syntax/kinds";
import { entryOf } from "../syntax/thread";
import type { MarkKind } from "../syntax/types";
import { fold, termSource } from "../text/fold";
import type { Range } from "../text/ranges";
import { parseQuery, type QueryField, type QueryNode, type QueryTerm } from "./parse";

export interface QueryEnvironment {
  /** A note's tags, with or without `#`. */
  tagsOf(path: string): readonly string[];
}

export interface Query {
  /** A kind that wraps no text, such as a comment, matches only if `withComments` was set or `kind:` or `author:` asks. */
  matches: (mark: IndexedMark) => boolean;
  /** Where the query's words occur in a text, in order and without overlap. */
  hits(text: string): Range[];
  /** Whether stand-alone comments can match. */
  withComments: boolean;
  /** It holds `is:done`, so a list must not hide done threads. */
  asksForDone: boolean;
  usesTags: boolean;
  /** Call it when a note's tags have changed. */
  forgetTags(): void;
}

type MarkTest = (mark: IndexedMark) => boolean;

function contains(value: string): (text: string) => boolean {
  const pattern = new RegExp(termSource(value), "iu");
  return (text) => pattern.test(text);
}

/** Marks are tested in order, so one search of a note's text answers for every mark up to the hit. */
function holdsWords(value: string): MarkTest {
  const words = fold(value).replace(/\s+/g, " ");
  let searched: IndexedMark["note"] | null = null;
  let from = 0;
  let hit = -1;
  return ({ note, searchFrom, searchTo }) => {
    if (note !== searched || searchFrom < from || (hit !== -1 && hit < searchFrom)) {
      searched = note;
      from = searchFrom;
      hit = note.searchText.indexOf(words, from);
    }
    return hit !== -1 && hit < searchTo;
  };
}

/** Remembers each answer. It is for identifiers, colours and tags, of which there are few. */
function remembered(test: (text: string) => boolean): (text: string | null) => boolean {
  const known = new Map<string, boolean>();
  return (text) => {
    if (text === null) return false;
    let result = known.get(text);
    if (result === undefined) {
      result = test(text);
      known.set(text, result);
    }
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

interface NoteMemo {
  note: IndexedMark["note"] | null;
  result: boolean;
}

interface CompileContext {
  environment: QueryEnvironment;
  tagMemos: NoteMemo[];
}

/** Marks come note by note, so a test of the note is run once for each. */
function perNote(test: (path: string) => boolean, memos: NoteMemo[] = []): MarkTest {
  const memo: NoteMemo = { note: null, result: false };
  memos.push(memo);
  return ({ note }) => {
    if (note !== memo.note) {
      memo.note = note;
      memo.result = test(note.path);
    }
    return memo.result;
  };
}

/** A colour answers to what is written, to its nearest name, and to the user's label. */
function anyNameOfColor(test: (name: string | null) => boolean): (color: string) => boolean {
  const judge = (color: string): boolean => {
    const { key, family, ownLabel } = meaningOf(color);
    return [color, key, family, ownLabel].some(test);
  };
  let choices = colorChoices();
  let known = remembered(judge);
  return (color) => {
    if (choices !== colorChoices()) {
      choices = colorChoices();
      known = remembered(judge);
    }
    return known(color);
  };
}

const FIELD_TESTS: Record<QueryField, (value: string, context: CompileContext) => MarkTest> = {
  id(value) {
    const test = glob(value);
    return (mark) => test(mark.id);
  },
  color(value) {
    const test = anyNameOfColor(glob(value.replace(/^gray$/i, "grey")));
    const isNone = fold(value) === "none";
    return (mark) => (mark.color === null ? isNone && MARK_KINDS[mark.kind].look === "by-color" : test(mark.color));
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
      if (heading !== last) {
        last = heading;
        result = heading !== null && test(heading);
      }
      return result;
    };
  },
  comment(value) {
    const test = contains(value);
    // A mark that wraps no text is itself a comment.
    return (mark) => mark.comments.some(test) || (!MARK_KINDS[mark.kind].wrapsText && test(mark.plain));
  },
  author(value) {
    const test = glob(value);
    const isNamed = remembered((name) => test(name) || name.split(" ").some(test));
    return (mark) => remarksOf(mark).some((remark) => isNamed(entryOf(remark).author));
  },
  is: (value) => (mark) => stateOf(mark) === value,
};

function compile(node: QueryNode, context: CompileContext): MarkTest {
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

/** Every term, with whether it is asked for or left out. */
function termsOf(node: QueryNode, wanted = true): (QueryTerm & { wanted: boolean })[] {
  if (node.type === "term") return [{ ...node, wanted }];
  return node.type === "not" ? termsOf(node.part, !wanted) : node.parts.flatMap((part) => termsOf(part, wanted));
}

/** Leaves out a kind of mark, except for those that a source has put in a group. */
function withoutKind(test: MarkTest, kind: MarkKind): MarkTest {
  return (mark) => (mark.kind !== kind || mark.group !== null) && test(mark);
}

/** A malformed query is refused with a hint. */
export function compileQuery(source: string, environment: QueryEnvironment, withComments = false): Query | Refusal {
  const node = parseQuery(source);
  if (node && isRefusal(node)) return node;
  const terms = node ? termsOf(node) : [];
  const wanted = terms.filter((term) => term.wanted);
  const askedKinds = wanted.filter(({ field }) => field === "kind").map(({ value }) => value);
  const asksForAuthor = wanted.some(({ field }) => field === "author");
  const hiddenKinds = KIND_NAMES.filter(
    (kind) => !MARK_KINDS[kind].wrapsText && !withComments && !asksForAuthor && !askedKinds.includes(kind),
  );
  const words = wanted.filter(({ field }) => field === null || field === "comment").map(({ value }) => value);
  // The longest word comes first, so that it wins where a shorter one starts at the same place.
  const sources = words
    .sort((a, b) => b.length - a.length)
    .map(termSource)
    .filter(Boolean);
  const anyWord = sources.length > 0 ? new RegExp(sources.join("|"), "giu") : null;
  const tagMemos: NoteMemo[] = [];
  const test = node ? compile(node, { environment, tagMemos }) : (): boolean => true;
  return {
    matches: hiddenKinds.reduce(withoutKind, test),
    hits: (text) =>
      anyWord ? [...text.matchAll(anyWord)].map((hit) => ({ from: hit.index, to: hit.index + hit[0].length })) : [],
    withComments: hiddenKinds.length === 0,
    asksForDone: terms.some(({ field, value, wanted }) => field === "is" && (value === "done") === wanted),
    usesTags: terms.some(({ field }) => field === "tag"),
    forgetTags() {
      for (const memo of tagMemos) memo.note = null;
    },
  };
}
