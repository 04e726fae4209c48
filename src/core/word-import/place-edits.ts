// Writes one reviewer's edits into the note as tracked changes. Those that clash are handed back.
import { trackEditInSteps } from "../comparing/compare";
import { editedKeepingThreads } from "../comparing/propose";
import type { Voice } from "../edits/threads";
import type { Steps } from "../steps";
import { contains, hullOf, isEmpty, overlaps, type Range, touches } from "../text/ranges";
import { sortChanges, type TextChange } from "../text/text-change";
import { textOfRuns } from "../word/flow";
import { reviserOf } from "../word/note-flow";
import type { ChangeMark } from "../word/painting";
import { NoteNow } from "./note-now";
import type { ReturnedFile } from "./read-docx";
import type { ProposedEdit } from "./reviewed";
import { SourceEditor } from "./source-edit";

export interface PlacedEdits {
  text: string;
  /** The changes that were written. */
  count: number;
  /** How many edits the note has already. */
  known: number;
  clashing: ProposedEdit[];
}

/** An edit can meet only the few that start right before it. */
const MOST_MET = 8;

const lettersOf = (text: string): string => text.replace(/[\s\uFFFB]/g, "");

function isInNote(now: NoteNow, edit: ProposedEdit, found: Range | null, author: string): boolean {
  const source = now.sourceRange(found ?? now.compared.around(edit.range));
  const own = now.laterChangesAt(source).filter((change) => reviserOf(change).author === author);
  const words = lettersOf(textOfRuns(edit.slices));
  if (own.length > 0 && lettersOf(now.acceptedAround(hullOf([source, ...own]))).includes(words)) return true;
  // It has been accepted since, or the writer has had the same idea.
  const isChangedSince = now.compared.near("old", edit.range).length > 0;
  return isChangedSince && !edit.restyling && lettersOf(now.acceptedAround(source)).includes(lettersOf(edit.inContext));
}

/** Someone else has proposed something for these very words, or for this very place. */
function isTaken(now: NoteNow, range: Range): boolean {
  const isLater = (change: ChangeMark | undefined): boolean => !!change && !now.wasSent(change);
  if (!isEmpty(range)) return now.view.slices(range).some(({ run }) => isLater(run.removed));
  return [range.from - 1, range.from].every((at) => isLater(now.view.runAt(at)?.removed));
}

export function* placeEdits(
  now: NoteNow,
  edits: readonly ProposedEdit[],
  file: ReturnedFile,
  voice: Voice,
): Steps<PlacedEdits> {
  const { syntax } = now;
  const editor = new SourceEditor(syntax, now.view, file);
  const result: PlacedEdits = { text: syntax.text, count: 0, known: 0, clashing: [] };
  const planned: (Range & { edit: ProposedEdit; changes: TextChange[] })[] = [];
  const ownStories = new Set([0, ...file.stories.values()]);
  for (const edit of edits) {
    yield;
    const found = now.compared.find(edit.range);
    // A note has no header or text box.
    const isBeside = edit.slices.some(({ run }) => !ownStories.has(run.story));
    const changes = found && !isBeside && !isTaken(now, found) ? editor.changesFor(found, edit) : null;
    if (isInNote(now, edit, found, voice.author!) || changes?.length === 0) result.known++;
    else if (changes) planned.push({ ...hullOf(changes), edit, changes });
    else result.clashing.push(edit);
  }

  const kept: typeof planned = [];
  for (const plan of planned.sort((a, b) => a.from - b.from || b.to - a.to)) {
    const met = kept
      .slice(-MOST_MET)
      .flatMap(({ changes }) => changes)
      .filter((change) => plan.changes.some((own) => overlaps(own, change)));
    // The text of a footnote that is written inline goes with its reference.
    const isGoneAnyway = plan.changes.every((own) => own.insert === "" && met.some((change) => contains(change, own)));
    if (met.length === 0) kept.push(plan);
    else if (!isGoneAnyway) result.clashing.push(plan.edit);
  }
  if (kept.length === 0) return result;

  const edited = editedKeepingThreads(syntax, sortChanges(kept.flatMap(({ changes }) => changes)));
  const tracked = yield* trackEditInSteps(syntax, edited, { voice, keeps: "old", edited: [], ignoresPadding: false });
  for (const { line, old } of tracked.untracked) {
    const lines = { from: syntax.lines.start(line - 1), to: syntax.lines.end(line - 1 + old.split("\n").length - 1) };
    result.clashing.push(...kept.filter((plan) => touches(plan, lines)).map(({ edit }) => edit));
  }
  return { ...result, text: tracked.text, count: tracked.count };
}
