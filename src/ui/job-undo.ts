import type { App, Component } from "obsidian";
import { Notice, type TFile } from "obsidian";
import { counted } from "../core/text/strings";
import type { Job, JobHistory } from "../vault/jobs";
import { isFileRefusal, reasonOf } from "../vault/refusals";
import { revertNote } from "../vault/revert";
import { offerUndo } from "../vault/undo-notice";
import { runBulk } from "./bulk";
import { showReport } from "./report";

export interface JobServices {
  app: App;
  /** A running job stops when this unloads. */
  plugin: Component;
  jobs: JobHistory;
}

/** Ends a job with a notice, or with a report if anything was skipped. Either offers Undo if anything was changed. */
export function finishJob(services: JobServices, job: Job, summary: string, skipped: readonly string[]): void {
  services.jobs.settle(job);
  const undo = (): Promise<void> => undoJob(services, job);
  if (skipped.length > 0)
    showReport(services.app, job.title, summary, skipped, job.isEmpty ? undefined : { label: "Undo", run: undo });
  else if (job.isEmpty) new Notice(summary);
  else offerUndo(summary, undo);
}

function obstacleTo({ jobs }: JobServices, job: Job): string | null {
  if (job.isBusy || job.isEmpty) return `“${job.title}” has already been undone.`;
  const blocker = jobs.blockerOf(job);
  return blocker ? `“${blocker.title}” has changed some of the same notes since. Undo that first.` : null;
}

/** Puts back every note that is still as the job left it, and names the others. */
export async function undoJob(services: JobServices, job: Job): Promise<void> {
  const obstacle = obstacleTo(services, job);
  if (obstacle) {
    new Notice(obstacle);
    return;
  }
  job.isBusy = true;
  const title = `Undo “${job.title}”`;
  const step = (file: TFile): Promise<string | null> => revertAll(services, job, file);
  const files = [...job.reversals.keys()];
  const { reached, skipped, cancelled } = await runBulk(services.app, { title, files, step, owner: services.plugin });
  if (!cancelled) for (const revert of job.settingReversals.splice(0)) await revert();
  const left = job.reversals.size;
  services.jobs.settle(job);

  const sentences = [`Undid “${job.title}” in ${counted(reached - skipped.length, "note")}.`];
  if (cancelled) sentences.unshift("Cancelled.");
  if (left > 0) sentences.push(`Undo again for the ${counted(left, "note that is", "notes that are")} left.`);
  if (skipped.length === 0) new Notice(sentences.join(" "));
  else showReport(services.app, title, `${sentences.join(" ")} Skipped ${counted(skipped.length, "note")}:`, skipped);
}

/** Returns why the note was skipped, if it was. One that the disk failed on stays in the job, for another try. */
async function revertAll({ app }: JobServices, job: Job, file: TFile): Promise<string | null> {
  job.beforeRevert(file);
  const reversals = job.reversals.get(file) ?? [];
  while (reversals[0]) {
    const refusal = await revertNote(app, file, reversals[0]);
    if (refusal) {
      // Only one more, or a note that can never be written would stand in the way of every earlier job.
      if (isFileRefusal(refusal) && refusal.isFailure && !job.failed.has(file)) job.failed.add(file);
      else job.reversals.delete(file);
      return reasonOf(refusal);
    }
    reversals.shift();
  }
  job.reversals.delete(file);
  return null;
}
