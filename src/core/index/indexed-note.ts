import { finish, type Steps } from "../steps";
import { blockAnchor } from "../syntax/block-ids";
import type { NoteSyntax } from "../syntax/note-syntax";
import { detached } from "../syntax/parse";
import { plainText } from "../syntax/plain-text";
import type { MarkFacts, MarkKind, MarkNode } from "../syntax/types";
import { fold } from "../text/fold";
import { hash } from "../text/strings";
import { headingRepeats } from "./heading-repeats";
import { quotationBelow } from "./quotation";

/** What the index keeps of a mark. */
export interface StoredMark extends MarkFacts {
  /** A hash of the text on either side, which tells identical marks apart. */
  context: number;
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
}

export interface IndexedMark extends StoredMark {
  note: IndexedNote;
  /** Where its part of the note's `searchText` starts and ends. */
  searchFrom: number;
  searchTo: number;
}

/** One version of one note. It never changes: an edit or a rename makes a new one. */
export interface IndexedNote {
  path: string;
  mtime: number;
  /** A hash of the whole text. */
  hash: number;
  marks: readonly IndexedMark[];
  /** Each mark's plain text, identifier, comments, and new text or quotation, folded. One string is far quicker to search than many. */
  searchText: string;
}

const CONTEXT_LENGTH = 48;
const HASH_MULTIPLIER = 31;
const MARKS_PER_STEP = 500;
const NO_COMMENTS: string[] = [];
const NO_MARKS: readonly IndexedMark[] = [];

export function contextOf({ text, lines }: NoteSyntax, mark: MarkNode): number {
  const before = hash(text, Math.max(mark.from - CONTEXT_LENGTH, lines.start(mark.line - 1)), mark.from);
  const after = hash(text, mark.end, Math.min(mark.end + CONTEXT_LENGTH, lines.end(lines.lineAt(mark.end))));
  // The shift keeps it a small integer, which the engine stores without boxing.
  return (Math.imul(before, HASH_MULTIPLIER) + after) >> 1;
}

/** Identifiers and colours, one string for each however often it is used. That also makes them quick to compare. */
const names = new Map<string, string>();
const MAX_NAMES = 50_000;

function shared(name: string | null): string | null {
  if (name === null) return null;
  let kept = names.get(name);
  if (kept === undefined) {
    if (names.size >= MAX_NAMES) names.clear();
    kept = detached(name);
    names.set(kept, kept);
  }
  return kept;
}

/** What a note is known by, apart from its marks. */
type NoteVersion = Pick<IndexedNote, "path" | "mtime" | "hash">;

/** Makes an entry from marks in any form. Its strings are copies, so it does not keep the text that they were cut from alive. */
export function* buildNote<T>(
  { path, mtime, hash }: NoteVersion,
  items: readonly T[],
  toStored: (item: T, index: number) => StoredMark,
): Steps<IndexedNote> {
  const note: IndexedNote = { path, mtime, hash, marks: NO_MARKS, searchText: "" };
  if (items.length === 0) return note;
  const marks: IndexedMark[] = [];
  const parts: string[] = [];
  let heading: string | null = null;
  let searchTo = 0;
  for (const item of items) {
    const mark = toStored(item, marks.length);
    const own = [mark.plain, mark.id ?? "", ...mark.comments].join("\0");
    const more = mark.replacement ? plainText(mark.replacement) : mark.quotation;
    const words = more === null ? own : `${own}\0${more}`;
    const part = fold(words.replace(/\s{2,}|[^\S ]/g, " ") + "\0");
    const searchFrom = searchTo;
    searchTo += part.length;
    parts.push(part);
    const text = detached(mark.text);
    if (mark.heading !== heading) heading = mark.heading && detached(mark.heading);
    marks.push({
      kind: shared(mark.kind) as MarkKind,
      text,
      replacement: mark.replacement && detached(mark.replacement),
      id: shared(mark.id),
      color: shared(mark.color),
      comments: mark.comments.length > 0 ? mark.comments.map(detached) : NO_COMMENTS,
      line: mark.line,
      column: mark.column,
      plain: mark.plain === mark.text ? text : detached(mark.plain),
      heading,
      context: mark.context,
      derived: mark.derived,
      group: mark.group,
      blockId: mark.blockId && detached(mark.blockId),
      quotation: mark.quotation && detached(mark.quotation),
      headingRepeat: mark.headingRepeat,
      note,
      searchFrom,
      searchTo,
    });
    if (marks.length % MARKS_PER_STEP === 0) yield;
  }
  // An array that has grown holds spare room, and its copy does not.
  note.marks = marks.slice();
  note.searchText = parts.join("");
  return note;
}

/** The same entry under another path. */
export function movedNote(note: IndexedNote, path: string): IndexedNote {
  return finish(buildNote({ ...note, path }, note.marks, (mark) => mark));
}

/** The index's entry for a note's marks. The note's text must have LF line ends. */
export function* indexInSteps(
  path: string,
  mtime: number,
  syntax: NoteSyntax,
  marks: readonly MarkNode[],
): Steps<IndexedNote> {
  const hasIds = marks.length > 0 && syntax.text.includes("^");
  if (hasIds) yield* syntax.findStructure();
  const repeats = yield* headingRepeats(syntax, marks);
  return yield* buildNote({ path, mtime, hash: marks.length > 0 ? hash(syntax.text) : 0 }, marks, (mark, index) => ({
    kind: mark.kind,
    text: mark.text,
    replacement: mark.replacement,
    id: mark.id,
    color: mark.color,
    comments: mark.comments,
    line: mark.line,
    column: mark.column,
    plain: mark.plain,
    heading: mark.heading,
    context: contextOf(syntax, mark),
    derived: mark.form === "derived",
    group: mark.group ?? null,
    blockId: hasIds ? (blockAnchor(syntax, mark.from)?.id ?? null) : null,
    quotation: quotationBelow(syntax, mark),
    headingRepeat: repeats?.[index] ?? 0,
  }));
}

export function indexNote(path: string, mtime: number, syntax: NoteSyntax, marks: readonly MarkNode[]): IndexedNote {
  return finish(indexInSteps(path, mtime, syntax, marks));
}
