// Compares notes with other versions of them, says what it found, and writes that as changes under a name.
import { Notice, TFile } from "obsidian";
import { compareNotes } from "../../core/comparing/compare";
import type { Side } from "../../core/comparing/hunks";
import { trackingEdit, whyUntracked } from "../../core/comparing/outcome";
import type { Tracked } from "../../core/comparing/track";
import { isRefusal, type Refusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { errorMessage } from "../../core/text/strings";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { voiceOf } from "../../ui/author";
import { type BulkResult, runBulk } from "../../ui/bulk";
import { finishJob, type JobServices } from "../../ui/job-undo";
import { promptForName } from "../../ui/name-prompt";
import { reportLine, showReport } from "../../ui/report";
import { Job } from "../../vault/jobs";
import { readNote } from "../../vault/notes";
import { paced } from "../../vault/pacer";
import { reasonOf } from "../../vault/refusals";
import { editNote } from "../../vault/writer";

export interface NotePair {
  file: TFile;
  /** The other version, given the note's text. */
  other: (text: string) => Promise<string> | string;
}

export interface ComparisonJob {
  title: string;
  pairs: readonly NotePair[];
  /** Which version the notes themselves are. */
  notesAre: Side;
  /** Names the other version, as in "Compared with the checkpoint of 2 January." */
  source: string;
  /** Offered as the name to sign with. */
  name: string;
  /** Further things to tell. */
  remarks?: readonly string[];
}

interface Compared {
  syntax: NoteSyntax;
  tracked: Tracked;
}

type ComparingServices = JobServices & Needs<"settings">;

async function compared(
  services: ComparingServices,
  { notesAre }: ComparisonJob,
  pair: NotePair,
  author: string,
): Promise<Compared | Refusal> {
  const text = await readNote(services.app, pair.file);
  const [syntax, other] = [new NoteSyntax(text), new NoteSyntax(await pair.other(text))];
  const [old, now] = notesAre === "old" ? [syntax, other] : [other, syntax];
  const steps = compareNotes(old, now, { voice: { ...voiceOf(services), author }, keeps: notesAre });
  const tracked = await paced(steps);
  return isRefusal(tracked) ? tracked : { syntax, tracked };
}

async function write(
  services: ComparingServices,
  review: ComparisonJob,
  pair: NotePair,
  name: string,
  job: Job,
): Promise<number | Refusal> {
  const found = await compared(services, review, pair, name);
  if (isRefusal(found)) return found;
  const { syntax, tracked } = found;
  // The guard would read a whole book twice more, in one task.
  const edit = { ...trackingEdit(syntax, tracked.changesFrom(review.notesAre)), readBackFrom: syntax.text };
  const refused = t("The note changed while it was being compared. Try again.");
  const result = await editNote(
    services.app,
    pair.file,
    (text) => (text === syntax.text ? edit : { refused }),
    job.record,
  );
  return isRefusal(result) ? result : tracked.count;
}

/** Goes through the pairs. Several get a dialog with progress. */
async function forEachPair(
  { app, plugin }: ComparingServices,
  title: string,
  pairs: readonly NotePair[],
  step: (pair: NotePair) => Promise<Refusal | null>,
): Promise<BulkResult> {
  const byFile = new Map(pairs.map((pair) => [pair.file, pair]));
  if (pairs.length > 1)
    return runBulk(app, { title, owner: plugin, files: [...byFile.keys()], step: (file) => step(byFile.get(file)!) });
  const refusal = await step(pairs[0]!).catch((error: unknown) => ({ refused: errorMessage(error) }));
  return { reached: 1, cancelled: false, skipped: refusal ? [reportLine(pairs[0]!.file.path, reasonOf(refusal))] : [] };
}

/** Resolves to the name that the changes were written under, or to null if nothing was written. */
export async function runComparison(services: ComparingServices, review: ComparisonJob): Promise<string | null> {
  const { title, pairs, source } = review;
  const differing: NotePair[] = [];
  const untracked: string[] = [];
  const total = { changes: 0, comments: 0, restored: 0 };
  const counting = await forEachPair(services, title, pairs, async (pair) => {
    const found = await compared(services, review, pair, review.name);
    if (isRefusal(found)) return found;
    const { tracked, syntax } = found;
    const stays = review.notesAre === "old" ? t("It stays as it is in this note.") : t("It stays as it is now.");
    for (const each of tracked.untracked) {
      const why = sentences(whyUntracked(each), stays);
      untracked.push(pairs.length > 1 ? reportLine(pair.file.path, why) : why);
    }
    if (tracked.text === syntax.text) return null;
    differing.push(pair);
    total.changes += tracked.count;
    total.comments += review.notesAre === "old" ? tracked.newMarks : 0;
    total.restored += review.notesAre === "now" ? tracked.keptMarks : 0;
    return null;
  });
  if (counting.cancelled) return null;
  const remarks = [...untracked, ...counting.skipped, ...(review.remarks ?? [])];
  if (differing.length === 0) {
    const summary = sentences(source, t("There is no change to review."));
    if (remarks.length > 0) showReport(services.app, title, summary, remarks);
    else new Notice(summary);
    return null;
  }

  const changes = t("{count} changes", { count: total.changes });
  const name = await promptForName(services.app, {
    ...{ title, remarks, label: t("Who made them?"), value: review.name, action: t("Show as tracked changes") },
    lead: [
      sentences(
        source,
        pairs.length > 1
          ? t("Found {changes} in {count} notes.", { changes, count: differing.length })
          : t("Found {changes}.", { changes }),
        total.comments > 0 ? t("{count} new comments and marks come along.", { count: total.comments }) : "",
        total.restored > 0 ? t("{count} marks that were removed come back.", { count: total.restored }) : "",
      ),
    ],
  });
  if (name === null) return null;

  const job = services.jobs.start(title);
  let count = 0;
  const { skipped, cancelled } = await forEachPair(services, title, differing, async (pair) => {
    const written = await write(services, review, pair, name, job);
    if (typeof written !== "number") return written;
    count += written;
    return null;
  });
  const summary = sentences(
    cancelled ? t("Cancelled.") : "",
    t("Tracked {count} changes.", { count }),
    skipped.length > 0 ? t("Skipped {count} notes:", { count: skipped.length }) : "",
  );
  const hasWritten = !job.isEmpty;
  finishJob(services, job, summary, skipped);
  return hasWritten ? name : null;
}
