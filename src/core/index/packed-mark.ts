// A mark as a short array. The cache stores this form, and every entry of the index is made from it.
import { KIND_NAMES } from "../syntax/kinds";
import type { KindFacts, MarkFacts, MarkKind, ParsedComment, ThreadState } from "../syntax/types";

/** What few marks have. */
interface RareFacts {
  /** It comes from a rule or stands on a canvas, and cannot be edited. */
  derived: boolean;
  /** The id of the group that a source has put it in. */
  group: string | null;
  /** The id that its block already has. */
  blockId: string | null;
  /** The plain text of the quotation below it, if the mark is only that quotation's label. */
  quotation: string | null;
  /** 0 under the first heading of its name that has marks, 1 under the second, and so on. */
  headingRepeat: number;
  /** It is written as a range. */
  isRange: boolean;
  /** The identifiers of the other annotations that it shares words with. */
  overlaps: readonly string[] | null;
}

/** What the index keeps of a mark. */
export type StoredMark = MarkFacts & IndexFacts;

interface IndexFacts extends RareFacts {
  /** A hash of the text on either side, which tells identical marks apart. */
  context: number;
}

/** Stands for a `plain` that equals `text`, and for a heading that equals that of the mark before. */
const SAME = 0;

const USUAL_FACTS: RareFacts & Pick<MarkFacts, "wordsGone"> = {
  derived: false,
  group: null,
  blockId: null,
  quotation: null,
  headingRepeat: 0,
  isRange: false,
  overlaps: null,
  wordsGone: false,
};

/** A comment's whole text, and if that is signed, what the signature says. */
type PackedComment = string | [whole: string, author: string | null, date: string | null, textLength: number];

/** It holds only a note's own text and fixed ids, never translated text, so the cache suits every language. */
export type PackedMark = [
  indexOfKind: number,
  ownField: PackedComment | null,
  text: string,
  plain: string | typeof SAME,
  thread: PackedComment[],
  state: ThreadState | null,
  heading: string | null | typeof SAME,
  line: number,
  endLine: number,
  column: number,
  context: number,
  rare?: typeof USUAL_FACTS,
];

const NO_COMMENTS: readonly ParsedComment[] = [];

/** Identifiers, colours, names and dates: one string for each however often it is used. */
const names = new Map<string, string>();
const MAX_NAMES = 50_000;

function shared<Name extends string | null>(name: Name): Name {
  if (name === null) return name;
  if (names.size >= MAX_NAMES) names.clear();
  if (!names.has(name)) names.set(name, name);
  return names.get(name) as Name;
}

function packComment({ whole, author, date, text }: ParsedComment): PackedComment {
  return whole === text ? whole : [whole, author, date, text.length];
}

function unpackComment(packed: PackedComment): ParsedComment {
  if (typeof packed === "string") return { author: null, date: null, text: packed, whole: packed };
  const [whole, author, date, textLength] = packed;
  return { author: shared(author), date: shared(date), text: whole.slice(whole.length - textLength), whole };
}

function packOwnField(mark: KindFacts): PackedComment | null {
  switch (mark.kind) {
    case "highlight":
      return mark.color;
    case "annotation":
      return mark.id;
    case "change":
      return mark.replacement;
    case "comment":
      return packComment(mark.own);
  }
}

function unpackKind(kind: MarkKind, field: PackedComment | null): KindFacts {
  switch (kind) {
    case "highlight":
      return { kind, color: shared(field as string | null) };
    case "annotation":
      return { kind, id: shared(field as string) };
    case "change":
      return { kind, replacement: field as string };
    case "comment":
      return { kind, own: unpackComment(field!) };
  }
}

function pack(mark: StoredMark, previous: StoredMark | undefined): PackedMark {
  const { text, state, line, endLine, column, context } = mark;
  const { derived, group, blockId, quotation, headingRepeat, isRange, overlaps, wordsGone } = mark;
  const kind = KIND_NAMES.indexOf(mark.kind);
  const plain = mark.plain === text ? SAME : mark.plain;
  const thread = mark.thread.map(packComment);
  const heading = mark.heading === previous?.heading ? SAME : mark.heading;
  const packed: PackedMark = [
    kind,
    packOwnField(mark),
    text,
    plain,
    thread,
    state,
    heading,
    line,
    endLine,
    column,
    context,
  ];
  const isUsual =
    !derived && !isRange && !wordsGone && headingRepeat === 0 && (group ?? blockId ?? quotation ?? overlaps) === null;
  if (!isUsual) packed.push({ derived, group, blockId, quotation, headingRepeat, isRange, overlaps, wordsGone });
  return packed;
}

/** @param previous The mark before it, if the two were packed together. */
export function unpack(packed: PackedMark, previous: StoredMark | undefined): StoredMark {
  const [kind, ownField, text, plain, thread, state, heading, line, endLine, column, context, rare = USUAL_FACTS] =
    packed;
  return {
    text,
    plain: plain === SAME ? text : plain,
    thread: thread.length > 0 ? thread.map(unpackComment) : NO_COMMENTS,
    state: shared(state),
    heading: heading === SAME ? previous!.heading : heading,
    line,
    endLine,
    column,
    context,
    ...rare,
    ...unpackKind(KIND_NAMES[kind]!, ownField),
  };
}

/** The JSON of some marks that follow one another in a note, as an array of `PackedMark`. */
export function packedJson(marks: readonly StoredMark[]): string {
  return JSON.stringify(marks.map((mark, index) => pack(mark, index > 0 ? marks[index - 1] : undefined)));
}
