// What the jobs that rewrite annotations in every note have in common.
import { type TFile } from "obsidian";
import { type RespellResult } from "../../core/edits/respell";
import { joinedSentence } from "../../core/edits/summary";
import type { NoteEdit } from "../../core/guard/edit";
import { isNotePath } from "../../core/paths";
import type { Refusal } from "../../core/refusal";
import { isRefusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { sentences, t } from "../../i18n";
import { notIndexedLine } from "../../vault/index-problems";
import type { Indexer } from "../../vault/indexer";
import type { Job } from "../../vault/jobs";
import { editNote } from "../../vault/writer";
import { runBulk } from "../bulk";
import type { IdentifierSources } from "../identifier-picker";
import type { JobServices } from "../job-undo";
import { finishJob } from "../job-undo";
import type { StyleCopier } from "./style-copier";

export interface RewriteServices extends IdentifierSources, JobServices {
  indexer: Indexer;
  styleCopier: StyleCopier | null;
}

export interface AffectedNotes {
  files: TFile[];
  /** How many annotations they hold. */
  count: number;
}

/** The noun phrases for a sentence about so many annotations in so many notes. */
export function countsOf({ files, count }: AffectedNotes): { annotations: string; notes: string } {
  return { annotations: t("{count} annotations", { count }), notes: t("{count} notes", { count: files.length }) };
}

export function annotatedNotes({ app, index }: RewriteServices, wanted: (id: string) => boolean): AffectedNotes {
  const affected: AffectedNotes = { files: [], count: 0 };
  for (const note of index.notes()) {
    const count = note.marks.filter((mark) => mark.kind === "annotation" && !mark.derived && wanted(mark.id)).length;
    const file = count > 0 ? app.vault.getFileByPath(note.path) : null;
    if (!file) continue;
    affected.files.push(file);
    affected.count += count;
  }
  return affected;
}

/** Reads the notes that the index knows only from its cache, so that a job misses none. False if that was cancelled. */
export async function catchUp({ app, indexer, plugin }: RewriteServices): Promise<boolean> {
  await indexer.ready;
  const files = indexer.unseenNotes();
  if (files.length === 0) return true;
  const step = (file: TFile): Promise<null> => indexer.refresh(file).then(() => null);
  const { cancelled } = await runBulk(app, { title: t("Looking for annotations"), files, step, owner: plugin });
  return !cancelled;
}

/** @param skippedBefore What the job has already had to leave out. */
export async function respellNotes(
  services: RewriteServices,
  job: Job,
  files: readonly TFile[],
  rewrite: (syntax: NoteSyntax) => RespellResult & { joined?: number },
  skippedBefore: readonly string[] = [],
): Promise<void> {
  const done: AffectedNotes = { files: [], count: 0 };
  const unsafe: string[] = [];
  let joined = 0;
  const step = async (file: TFile): Promise<Refusal | null> => {
    // The writer may run the edit more than once. The last run is the one that was written.
    let last = rewrite(new NoteSyntax(""));
    const edit: NoteEdit = (text) => {
      last = rewrite(new NoteSyntax(text));
      return last;
    };
    const result = await editNote(services.app, file, edit, job.record);
    if (isRefusal(result)) return result;
    if (last.changed > 0) done.files.push(file);
    done.count += last.changed;
    joined += last.joined ?? 0;
    for (const { line } of last.skipped)
      unsafe.push(
        t("{path}, line {line}: written that way, it would no longer read the same.", { path: file.path, line }),
      );
    return null;
  };
  const result = await runBulk(services.app, { title: job.title, files, step, owner: services.plugin });
  // These were never indexed, so nobody knows what they hold.
  const unread = [...services.indexer.problems]
    .filter(([path]) => isNotePath(path))
    .map(([path, problem]) => notIndexedLine(path, problem));
  const skipped = [...skippedBefore, ...result.skipped, ...unsafe, ...unread];
  const summary = sentences(
    t("Changed {annotations} in {notes}.", countsOf(done)),
    joinedSentence(joined),
    result.cancelled ? t("Cancelled with {count} notes to go.", { count: files.length - result.reached }) : "",
    skipped.length > 0 ? t("These were skipped:") : "",
  );
  finishJob(services, job, summary, skipped);
}
