import { finish, type Steps } from "../steps";
import { blockAnchor } from "../syntax/block-anchor";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { hash } from "../text/strings";
import { headingRepeats } from "./heading-repeats";
import { overlapsOf } from "./overlaps";
import { packedJson, unpack, type PackedMark, type StoredMark } from "./packed-mark";
import { quotationBelow } from "./quotation";

export type IndexedMark = StoredMark & InNote;

interface InNote {
  note: IndexedNote;
  /** Where its part of the note's `searchText` starts and ends, once that is made. */
  searchFrom: number;
  searchTo: number;
}

/** One version of one note. Its marks never change: an edit or a rename makes a new one. */
export interface IndexedNote {
  path: string;
  mtime: number;
  /** A hash of the whole text. */
  hash: number;
  marks: readonly IndexedMark[];
  /** Null until `searchTextOf` has made it. */
  searchText: string | null;
}

const CONTEXT_LENGTH = 48;
const HASH_MULTIPLIER = 31;
export const MARKS_PER_STEP = 500;
const NO_MARKS: readonly IndexedMark[] = [];

export function contextOf({ text }: NoteSyntax, { from, end, column }: MarkNode): number {
  const before = hash(text, from - Math.min(CONTEXT_LENGTH, column - 1), from);
  const following = text.slice(end, end + CONTEXT_LENGTH);
  const lineEnd = following.indexOf("\n");
  const after = hash(text, end, end + (lineEnd === -1 ? following.length : lineEnd));
  // The shift keeps it a small integer, which the engine stores without boxing.
  return (Math.imul(before, HASH_MULTIPLIER) + after) >> 1;
}

/** What a note is known by, apart from its marks. */
type NoteVersion = Pick<IndexedNote, "path" | "mtime" | "hash">;

/** Adds marks to the end of an entry that is still being made. */
export function addPacked(note: IndexedNote, packed: readonly PackedMark[]): void {
  const marks: IndexedMark[] = [];
  for (const mark of packed) marks.push({ note, searchFrom: 0, searchTo: 0, ...unpack(mark, marks.at(-1)) });
  note.marks = note.marks.length === 0 ? marks : note.marks.concat(marks);
}

export function emptyNote({ path, mtime, hash }: NoteVersion): IndexedNote {
  return { path, mtime, hash, marks: NO_MARKS, searchText: null };
}

/**
 * Makes an entry from marks in any form. They pass through JSON, which copies their strings. So the entry does not keep
 * the note's text alive, and a string takes one byte a character even if it was cut from a note that takes two.
 */
export function* buildNote<T>(
  version: NoteVersion,
  items: readonly T[],
  toStored: (item: T, index: number) => StoredMark,
): Steps<IndexedNote> {
  const note = emptyNote(version);
  for (let at = 0; at < items.length; at += MARKS_PER_STEP) {
    if (at > 0) yield;
    const stored = items.slice(at, at + MARKS_PER_STEP).map((item, index) => toStored(item, at + index));
    addPacked(note, JSON.parse(packedJson(stored)) as PackedMark[]);
  }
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
  if (marks.length > 0) yield* syntax.findStructure();
  const repeats = headingRepeats(syntax, marks);
  const overlaps = yield* overlapsOf(syntax, marks);
  return yield* buildNote({ path, mtime, hash: marks.length > 0 ? hash(syntax.text) : 0 }, marks, (mark, index) => ({
    ...mark,
    context: contextOf(syntax, mark),
    derived: mark.form === "derived",
    isRange: mark.form === "range",
    group: mark.group ?? null,
    blockId: hasIds ? (blockAnchor(syntax, syntax.startOfText(mark))?.id ?? null) : null,
    quotation: quotationBelow(syntax, mark),
    headingRepeat: repeats[index]!,
    overlaps: overlaps.get(mark) ?? null,
  }));
}

export function indexNote(path: string, mtime: number, syntax: NoteSyntax, marks: readonly MarkNode[]): IndexedNote {
  return finish(indexInSteps(path, mtime, syntax, marks));
}
