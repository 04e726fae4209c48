// An edit of a long note reads only the blocks around its place. It runs on those as if they were the note, and the
// guard compares the very blocks that it would in the whole note. Wherever the rest could matter, the answer here is
// null, and the edit is made on the whole note instead.
import { isRefusal } from "../refusal";
import { ANCHOR_PART } from "../syntax/anchors";
import type { ChunkedNote } from "../syntax/chunks";
import { frontmatterRange, opensFrontmatter } from "../syntax/frontmatter";
import { NoteSyntax } from "../syntax/note-syntax";
import { mayHoldRangeEnd } from "../syntax/range-ends";
import { NO_OUTER_RANGES } from "../syntax/range-pairs";
import { hullOf, type Range, touches } from "../text/ranges";
import { rangeOf, type Selection } from "../text/selections";
import { type Edit, editOfWhole, type NoteEdit } from "./edit";
import { differenceIn, partAffectedBy } from "./guard";

/** Whole top-level blocks of a note. Below its top they start with the line break before them, so `---` opens no frontmatter. */
export interface NotePart {
  from: number;
  text: string;
  endsNote: boolean;
}

/** An edit of a note, as an edit of the text of one part. */
export interface PartEdit {
  part: NotePart;
  edit: NoteEdit;
}

/** The guard reads a few lines past the blocks that change, and one chunk may be shorter than that. */
const CHUNKS_AROUND = 2;

/** A fence anywhere below would close it. */
const leavesFrontmatterOpen = (text: string): boolean => opensFrontmatter(text) && !frontmatterRange(text);

/** The blocks of a range and those around them. Null if they cannot be read without the rest, or are all there is. */
export function partAround(note: ChunkedNote, range: Range): NotePart | null {
  if (note.ignored || leavesFrontmatterOpen(note.chunksIn({ from: 0, to: 0 })[0]!.syntax.text)) return null;
  let chunks = note.chunksIn(range);
  for (let count = 0; count < CHUNKS_AROUND; count++)
    chunks = note.chunksIn({ from: Math.max(0, chunks[0]!.from - 1), to: chunks.at(-1)!.to });
  const lead = chunks[0]!.from > 0 ? "\n" : "";
  const endsNote = chunks.at(-1)!.to === note.length;
  if (!lead && endsNote) return null;
  if (chunks.some(({ syntax }) => syntax.outer !== NO_OUTER_RANGES)) return null;
  const text = lead + chunks.map(({ syntax }) => syntax.text).join("");
  return ANCHOR_PART.test(text) ? null : { from: chunks[0]!.from - lead.length, text, endsNote };
}

export function rangeInPart(part: NotePart, { from, to }: Range): Range {
  return { from: from - part.from, to: to - part.from };
}

/** The same for reading or editing the marks at a range. The text of a footnote on one of them may stand anywhere. */
export function partWithThreads(note: ChunkedNote, range: Range): NotePart | null {
  const part = partAround(note, range);
  if (!part?.text.includes("[^")) return part;
  // A cursor may stand before CriticMarkup's brace.
  const place = rangeInPart(part, { from: range.from, to: range.to + 1 });
  const marks = NoteSyntax.of(part.text).marks.filter(({ from, end }) => touches({ from, to: end }, place));
  return marks.some(({ commentNodes }) => commentNodes.some(({ form }) => form === "footnote")) ? null : part;
}

function movedBy(offset: number, selections: readonly Selection[]): Selection[] {
  return selections.map(({ anchor, head }) => ({ anchor: anchor + offset, head: head + offset }));
}

/** The part that holds all of these selections, and their places in it. */
export function partAtSelections(
  note: ChunkedNote,
  selections: readonly Selection[],
): { part: NotePart; selections: Selection[] } | null {
  const span = hullOf(selections.map(rangeOf));
  const part = partAround(note, span);
  return part && { part, selections: movedBy(-part.from, selections) };
}

function passesGuard({ from, text, endsNote }: NotePart, edit: Edit): boolean {
  const affected = partAffectedBy(NoteSyntax.of(text), edit);
  const mayReachAbove = affected.from === 0 && (from > 0 || leavesFrontmatterOpen(affected.after.text));
  const mayReachBelow = affected.from + affected.before.text.length === text.length && !endsNote;
  return !mayReachAbove && !mayReachBelow && !differenceIn(affected, edit);
}

/** The guarded edit, with the note's offsets. A refusal is left to the whole note too, since it names a line. */
export function guardedInPart({ part, edit }: PartEdit): Edit | null {
  const result = edit(part.text);
  if (isRefusal(result) || (result.changes.length > 0 && !passesGuard(part, result))) return null;
  // The id of a new range has to be unlike every other in the note.
  if (result.changes.some(({ insert }) => mayHoldRangeEnd(insert))) return null;
  return {
    ...editOfWhole(result, part.from),
    selections: result.selections && movedBy(part.from, result.selections),
    summary: result.summary,
  };
}
