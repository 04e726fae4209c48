import { idOf, colorOf, replacementOf } from "./facts";
import { NoteSyntax } from "./note-syntax";
import type { Mark, MarkFacts } from "./types";

/** A copy that does not keep the string it was sliced from alive, as engines' substrings do. */
export function detached(text: string): string {
  return (" " + text).slice(1);
}

/** A mark's public fields alone. */
export function publicMark(mark: MarkFacts): Mark {
  const { kind, text, line, endLine, column, plain, heading, thread } = mark;
  return {
    kind,
    text,
    id: idOf(mark),
    color: colorOf(mark),
    comments: thread.map(({ whole }) => whole),
    line,
    column,
    plain,
    heading,
    replacement: replacementOf(mark),
    thread: thread.map(({ author, date, text }) => ({ author, date, text })),
    done: mark.state === "done",
    endLine,
  };
}

/** Every mark in a note, in order of their start. */
export function parse(text: string): Mark[] {
  return new NoteSyntax(text).marks.map(publicMark);
}
