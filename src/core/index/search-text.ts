// What a search for words looks through. One string for a note is far quicker to search than one for each mark.
import type { Steps } from "../steps";
import { idOf } from "../syntax/facts";
import { inlineRuns } from "../syntax/inline-runs";
import { plainText } from "../syntax/plain-text";
import { signatureOf } from "../syntax/thread";
import type { ParsedComment } from "../syntax/types";
import { fold } from "../text/fold";
import { MARKS_PER_STEP, type IndexedMark, type IndexedNote } from "./indexed-note";

const ODD_SPACE = /\s{2,}|[^\S ]/g;

/** A comment as it reads, with its signature, and then where its links lead. */
export function searchedParts(comment: ParsedComment): string[] {
  const { text, whole } = comment;
  const plain = plainText(text);
  if (plain === text) return [whole];
  const targets = /[[<]/.test(text) ? inlineRuns(text).flatMap(({ link }) => link?.href ?? []) : [];
  return [signatureOf(comment) + plain, ...new Set(targets)];
}

/** A zero character follows each part. */
function wordsOf(mark: IndexedMark): string {
  let words = `${mark.plain}\0${idOf(mark) ?? ""}\0`;
  for (const comment of mark.thread) for (const part of searchedParts(comment)) words += `${part}\0`;
  const more = mark.kind === "change" ? plainText(mark.replacement) : mark.quotation;
  return more === null ? words : `${words}${more}\0`;
}

/** The text of some marks, which is to stand at `offset` in their note's. It tells each mark where its part is. */
function textOfRun(marks: readonly IndexedMark[], offset: number): string {
  let text = "";
  for (const mark of marks) {
    mark.searchFrom = offset + text.length;
    text += fold(wordsOf(mark).replace(ODD_SPACE, " "));
    mark.searchTo = offset + text.length;
  }
  return text;
}

/**
 * Each mark's plain text, identifier, comments, and new text or quotation, folded. A list shows without it, so it is
 * made when first asked for. Only then do the marks' `searchFrom` and `searchTo` hold.
 */
export function searchTextOf(note: IndexedNote): string {
  const known = note.searchText;
  if (known !== null) return known;
  note.searchText = textOfRun(note.marks, 0);
  return note.searchText;
}

/** Makes these notes' texts ahead of the first search. */
export function* prepareSearch(notes: Iterable<IndexedNote>): Steps {
  for (const note of notes) {
    if (note.searchText !== null) continue;
    let text = "";
    for (let at = 0; at < note.marks.length; at += MARKS_PER_STEP) {
      yield;
      text += textOfRun(note.marks.slice(at, at + MARKS_PER_STEP), text.length);
    }
    note.searchText = text;
  }
}
