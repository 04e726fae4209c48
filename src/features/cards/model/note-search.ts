// Whether a note that is being edited has something for the margin, which the margin asks after every edit and scroll.
import type { Chunk, ChunkedNote } from "../../../core/syntax/chunks";
import { isOnWholeNote } from "../../../core/syntax/identifier";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { isSettled } from "../../../core/syntax/thread";
import type { Range } from "../../../core/text/ranges";
import { marksWithCards } from "./thread";

type SyntaxTest = (syntax: NoteSyntax) => boolean;

const onMarks: SyntaxTest = (syntax) => marksWithCards(syntax, false).some((mark) => !isSettled(mark));
const standingAloneToo: SyntaxTest = (syntax) => marksWithCards(syntax, true).some((mark) => !isSettled(mark));

/** The same function for the same setting, since a search remembers its test. */
export const holdsOpenThread = (withStandalone: boolean): SyntaxTest => (withStandalone ? standingAloneToo : onMarks);

export const holdsAnnotation: SyntaxTest = ({ marks }) =>
  marks.some((mark) => mark.kind === "annotation" && !isOnWholeNote(mark));

/** Looks first where it found one last time. If it found none, it looks only at what has been edited since. */
export class NoteSearch {
  #found: Range | null = null;
  #without: { note: ChunkedNote; test: SyntaxTest } | null = null;

  /** @param nearby A part that is parsed already. */
  finds(note: ChunkedNote, nearby: Range, test: SyntaxTest): boolean {
    if (note.ignored) return false;
    const search = (range: Range | null): Chunk | undefined =>
      range ? note.chunksIn(range).find(({ syntax }) => test(syntax)) : undefined;
    const without = this.#without;
    const unknown = without?.test === test ? note.changedSince(without.note) : { from: 0, to: note.length };
    this.#found = search(nearby) ?? search(this.#found) ?? search(unknown) ?? null;
    this.#without = this.#found ? null : { note, test };
    return this.#found !== null;
  }
}
