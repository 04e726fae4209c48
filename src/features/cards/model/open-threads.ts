// Whether a note that is being edited has an open thread, which the margin asks after every edit and scroll.
import type { Chunk, ChunkedNote } from "../../../core/syntax/chunks";
import { isSettled } from "../../../core/syntax/thread";
import type { Range } from "../../../core/text/ranges";
import { marksWithCards } from "./thread";

/** Looks first where it found one last time. If it found none, it looks only at what has been edited since. */
export class OpenThreadSearch {
  #found: Range | null = null;
  #without: { note: ChunkedNote; withStandalone: boolean } | null = null;

  /** @param nearby A part that is parsed already. */
  finds(note: ChunkedNote, nearby: Range, withStandalone: boolean): boolean {
    if (note.ignored) return false;
    const holdsOne = ({ syntax }: Chunk): boolean =>
      marksWithCards(syntax, withStandalone).some((mark) => !isSettled(mark));
    const search = (range: Range | null): Chunk | undefined =>
      range ? note.chunksIn(range).find(holdsOne) : undefined;
    const without = this.#without;
    const unknown =
      without?.withStandalone === withStandalone ? note.changedSince(without.note) : { from: 0, to: note.length };
    this.#found = search(nearby) ?? search(this.#found) ?? search(unknown) ?? null;
    this.#without = this.#found ? null : { note, withStandalone };
    return this.#found !== null;
  }
}
