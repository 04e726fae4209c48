// What became of each thread, and the sums that the preview and the final notice show.
import type { Edit } from "../../../core/guard/edit";
import type { ForeignThread } from "./foreign";
import { writtenEntries } from "./presence";

export interface ThreadOutcome {
  thread: ForeignThread;
  /** How many comments, colours and highlights without either are new to the note. */
  comments: number;
  colors: number;
  highlights: number;
  /** Why it could not be placed, as a sentence. */
  problem: string | null;
}

export interface NoteImport extends Edit {
  outcomes: ThreadOutcome[];
}

export function unchanged(thread: ForeignThread): ThreadOutcome {
  return { thread, comments: 0, colors: 0, highlights: 0, problem: null };
}

export function unplaced(thread: ForeignThread, problem: string): ThreadOutcome {
  return { ...unchanged(thread), problem };
}

export function hasContent({ entries, color, isBare }: ForeignThread): boolean {
  return entries.length > 0 || color !== null || isBare === true;
}

export function addsToNote({ comments, colors, highlights }: ThreadOutcome): boolean {
  return comments + colors + highlights > 0;
}

export function addsToReport({ problem, thread }: ThreadOutcome): boolean {
  return problem !== null && !thread.isReported;
}

export interface ImportTally {
  comments: number;
  colors: number;
  highlights: number;
  notes: number;
  /** Comments and colours that are to go into the report. */
  unplaced: number;
  /** Comments and colours that a note or an earlier report has. */
  present: number;
}

export function tallyOf(outcomes: readonly ThreadOutcome[]): ImportTally {
  const tally = { comments: 0, colors: 0, highlights: 0, unplaced: 0, present: 0 };
  for (const outcome of outcomes) {
    const { thread, comments, colors, highlights } = outcome;
    const items = Math.max(1, writtenEntries(thread.entries).length + Number(thread.color !== null));
    tally.comments += comments;
    tally.colors += colors;
    tally.highlights += highlights;
    tally[addsToReport(outcome) ? "unplaced" : "present"] += items - comments - colors - highlights;
  }
  return { ...tally, notes: new Set(outcomes.filter(addsToNote).map(({ thread }) => thread.paths[0])).size };
}
