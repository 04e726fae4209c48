import { partWithThreads, type NotePart } from "../../../core/guard/note-part";
import type { ChunkedNote } from "../../../core/syntax/chunks";
import type { Range } from "../../../core/text/ranges";
import { instructionsIn } from "./instructions";
import { headingLines } from "./sections";

/** The blocks that tell whether there is a task at a range. An instruction far below is about all the text up to a heading. */
export function partForTasks(note: ChunkedNote, { from, to }: Range): NotePart | null {
  const below = note.chunksIn({ from: to, to: note.length }).slice(1);
  const next = below.findIndex(({ syntax }) => instructionsIn(syntax).length > 0);
  const isAboutRange = next !== -1 && !below.slice(0, next).some(({ syntax }) => headingLines(syntax).length > 0);
  return partWithThreads(note, { from, to: isAboutRange ? below[next]!.from : to });
}
