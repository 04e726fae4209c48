// Makes many small edits of a long note, one after the other, each on the blocks around it alone.
import { lengthOf } from "../comparing/hunks";
import type { Steps } from "../steps";
import { ChunkedNote } from "../syntax/chunks";
import { NoteSyntax } from "../syntax/note-syntax";
import { composeChanges, offsetMap, type OffsetMap } from "../text/offset-map";
import { hullOf, type Range } from "../text/ranges";
import { applyChanges, type TextChange } from "../text/text-change";

export interface PartJob {
  range: Range;
  /** Gets a part of the note, and its range there. */
  edit(text: string, range: Range): TextChange[];
}

/** A longer range waits until the others are done, or they would all have to read its blocks. */
const LONG = 4000;

function* runInParts(text: string, jobs: readonly PartJob[], later: readonly PartJob[]): Steps<string> {
  const note = ChunkedNote.of({ length: text.length, sliceString: (from, to) => text.slice(from, to) });
  const parts: (Range & { jobs: PartJob[] })[] = [];
  for (const job of [...jobs].sort((a, b) => a.range.from - b.range.from)) {
    yield;
    const { from, to } = hullOf([
      job.range,
      ...note.chunksIn({ from: Math.min(job.range.from, Math.max(0, job.range.to - 1)), to: job.range.to }),
    ]);
    const last = parts.at(-1);
    if (last && from < last.to) Object.assign(last, { to: Math.max(last.to, to) }).jobs.push(job);
    else parts.push({ from, to, jobs: [job] });
  }
  const all: TextChange[] = [];
  for (const { from, to, jobs: own } of parts) {
    const source = text.slice(from, to);
    let changes: TextChange[] = [];
    for (const job of own) {
      yield;
      const more = job.edit(
        applyChanges(source, changes),
        moved({ from: job.range.from - from, to: job.range.to - from }, offsetMap(changes)),
      );
      changes = composeChanges(source, changes, more);
    }
    for (const change of changes) all.push({ from: change.from + from, to: change.to + from, insert: change.insert });
  }
  const map = offsetMap(all);
  for (const job of later) job.range = moved(job.range, map);
  return applyChanges(text, all);
}

/** Markup that is added at a range's edges stays outside it. A place stays behind what is added there. */
function moved({ from, to }: Range, map: OffsetMap): Range {
  const start = map(from, 1);
  return { from: start, to: Math.max(start, map(to, -1)) };
}

export function* editInParts({ text }: NoteSyntax, jobs: readonly PartJob[]): Steps<string> {
  const long = jobs.filter(({ range }) => lengthOf(range) > LONG);
  const short = jobs.filter((job) => !long.includes(job));
  const edited = short.length > 0 ? yield* runInParts(text, short, long) : text;
  return long.length > 0 ? yield* runInParts(edited, long, []) : edited;
}
