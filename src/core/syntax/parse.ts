import { NoteSyntax } from "./note-syntax";
import { isDone, publicComment, threadOf } from "./thread";
import type { Mark, MarkFacts } from "./types";

/** V8 copies a substring that is shorter than this. A longer one points into the string that it came from. */
const SHORTEST_SLICE = 13;

/** A copy that does not keep the string it was sliced from alive, as engines' substrings do. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : (" " + text).slice(1);
}

/** A mark's public fields alone. */
export function publicMark(mark: MarkFacts): Mark {
  const { kind, replacement, id, color, line, column, heading } = mark;
  const comments = mark.comments.map(publicComment);
  const text = kind === "comment" ? publicComment(mark.text) : mark.text;
  const plain = kind === "comment" ? publicComment(mark.plain) : mark.plain;
  return {
    kind,
    text,
    id,
    color,
    comments,
    line,
    column,
    plain,
    heading,
    replacement,
    thread: threadOf(mark),
    done: isDone(mark),
  };
}

/** Every mark in a note, in order of their start. */
export function parse(text: string): Mark[] {
  return new NoteSyntax(text).marks.map(publicMark);
}
