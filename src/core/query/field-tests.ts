// The test that each term of a query stands for.
import { colorChoices, meaningOf } from "../colors/palette";
import { withLineBreaks } from "../edits/comment-text";
import type { IndexedMark, IndexedNote } from "../index/indexed-note";
import { searchedParts, searchTextOf } from "../index/search-text";
import { idOf, colorOf } from "../syntax/facts";
import { plainText } from "../syntax/plain-text";
import { allComments } from "../syntax/thread";
import type { ParsedComment } from "../syntax/types";
import { fold, termSource } from "../text/fold";
import type { QueryField, QueryTerm } from "./parse";
import type { QueryRegex } from "./regex";

export interface QueryEnvironment {
  /** A note's tags, with or without `#`. */
  tagsOf(path: string): readonly string[];
}

export type MarkTest = (mark: IndexedMark) => boolean;

export interface QueryTest {
  matches: MarkTest;
  /** False only if no mark of the note matches, so that a list can pass over them all. */
  mayMatchIn?: (note: IndexedNote) => boolean;
}

function contains({ value, regex }: QueryTerm): (text: string) => boolean {
  if (regex) return regex.test;
  const pattern = new RegExp(termSource(value), "iu");
  return (text) => pattern.test(text);
}

/** @param withMarkup A regex may be written for a comment's Markdown, so it is tried on that too. */
function inComment(test: (text: string) => boolean, withMarkup: boolean): (comment: ParsedComment) => boolean {
  return (comment) => {
    const parts = searchedParts(comment);
    const hasMarkup = parts[0] !== comment.whole;
    return parts.some((part) => test(part)) || (withMarkup && hasMarkup && test(withLineBreaks(comment.whole)));
  };
}

/** Marks are tested in order, so one search of a note's text answers for every mark up to the hit. */
function holdsWords(value: string): Required<QueryTest> {
  const words = fold(value).replace(/\s+/g, " ");
  let searched: IndexedNote | null = null;
  let from = 0;
  let hit = -1;
  const search = (note: IndexedNote, start: number): boolean => {
    searched = note;
    from = start;
    hit = searchTextOf(note).indexOf(words, from);
    return hit !== -1;
  };
  return {
    matches(mark) {
      if (mark.note !== searched) search(mark.note, 0);
      const { note, searchFrom, searchTo } = mark;
      if (searchFrom < from || (hit !== -1 && hit < searchFrom)) search(note, searchFrom);
      return hit !== -1 && hit < searchTo;
    },
    mayMatchIn: (note) => search(note, 0),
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

/** For a name, which a word must match whole. */
function named({ value, regex }: QueryTerm): (text: string | null) => boolean {
  return regex ? remembered(regex.test) : glob(value);
}

/** A regex also tries a path without its extension, so that `file:/^Essay$/` names one note. */
function inPath(term: QueryTerm): (path: string) => boolean {
  const test = contains(term);
  return term.regex ? (path) => test(path) || test(path.replace(/\.[^./]+$/, "")) : test;
}

export interface NoteMemo {
  note: IndexedNote | null;
  result: boolean;
}

export interface CompileContext {
  environment: QueryEnvironment;
  tagMemos: NoteMemo[];
}

/** Marks come note by note, so a test of the note is run once for each. */
function perNote(test: (path: string) => boolean, memos: NoteMemo[] = []): QueryTest {
  const memo: NoteMemo = { note: null, result: false };
  memos.push(memo);
  const mayMatchIn = (note: IndexedNote): boolean => {
    if (note !== memo.note) {
      memo.note = note;
      memo.result = test(note.path);
    }
    return memo.result;
  };
  return { matches: ({ note }) => mayMatchIn(note), mayMatchIn };
}

/** A colour answers to what is written, to its nearest name, and to the user's label. */
function anyNameOfColor(test: (name: string | null) => boolean): (color: string) => boolean {
  const judge = (color: string): boolean => {
    const { key, family, ownLabel } = meaningOf(color);
    return [color, key, family, ownLabel, family === "grey" ? "gray" : null].some(test);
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

const FIELD_TESTS: Record<QueryField, (term: QueryTerm, context: CompileContext) => QueryTest> = {
  id(term) {
    const test = named(term);
    return { matches: (mark) => test(idOf(mark)) };
  },
  overlaps(term) {
    const test = named(term);
    return { matches: ({ overlaps }) => overlaps?.some(test) ?? false };
  },
  color(term) {
    const test = anyNameOfColor(named(term));
    const isNone = term.regex?.test("none") ?? fold(term.value) === "none";
    return {
      matches: (mark) => mark.kind === "highlight" && (mark.color === null ? isNone : test(mark.color)),
    };
  },
  kind: ({ value }) => ({ matches: (mark) => mark.kind === value }),
  has({ value }) {
    if (value === "comment") return { matches: ({ thread }) => thread.some(({ text }) => text !== "") };
    return { matches: (mark) => (value === "id" ? idOf(mark) : colorOf(mark)) !== null };
  },
  path: (term) => perNote(inPath(term)),
  file(term) {
    const test = inPath(term);
    return perNote((path) => test(path.slice(path.lastIndexOf("/") + 1)));
  },
  tag({ value, regex }, { environment, tagMemos }) {
    const name = value.replace(/^#/, "");
    const tests = regex ? [regex.test, (tag: string) => regex.test(`#${tag}`)] : [glob(name), glob(name + "/*")];
    const fits = remembered((tag) => tests.some((test) => test(tag.replace(/^#/, ""))));
    return perNote((path) => environment.tagsOf(path).some(fits), tagMemos);
  },
  heading(term) {
    const test = contains(term);
    let last: string | null = null;
    let result = false;
    return {
      matches({ heading }) {
        if (heading !== last) {
          last = heading;
          result = heading !== null && test(heading);
        }
        return result;
      },
    };
  },
  comment(term) {
    const test = contains(term);
    const isInComment = inComment(test, Boolean(term.regex));
    const matches: MarkTest = ({ thread, kind, plain }) =>
      thread.some(isInComment) || (kind === "comment" && test(plain));
    // In other scripts, letters that a regex takes for the same may be folded apart, as are µ and μ.
    if (term.regex || /[^ -~]/.test(term.value)) return { matches };
    const words = holdsWords(term.value);
    return { matches: (mark) => words.matches(mark) && matches(mark), mayMatchIn: words.mayMatchIn };
  },
  author(term) {
    const test = named(term);
    const isNamed = remembered((name) => test(name) || (!term.regex && name.split(" ").some(test)));
    return { matches: (mark) => allComments(mark).some(({ author }) => isNamed(author)) };
  },
  is: ({ value }) => ({ matches: (mark) => mark.state === value }),
};

function holdsRegex({ test }: QueryRegex): MarkTest {
  const inId = remembered(test);
  const isInComment = inComment(test, true);
  return (mark) =>
    test(mark.plain) ||
    inId(idOf(mark)) ||
    mark.thread.some(isInComment) ||
    (mark.kind === "change" && mark.replacement !== "" && test(plainText(mark.replacement))) ||
    (mark.quotation !== null && test(mark.quotation));
}

export function termTest(term: QueryTerm, context: CompileContext): QueryTest {
  if (term.field) return FIELD_TESTS[term.field](term, context);
  return term.regex ? { matches: holdsRegex(term.regex) } : holdsWords(term.value);
}
