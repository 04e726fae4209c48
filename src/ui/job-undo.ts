import type { App, Component } from "obsidian";
import { Notice, type TFile } from "obsidian";
import type { Refusal } from "../core/refusal";
import { sentences, t } from "../i18n";
import type { Job, JobHistory } from "../vault/jobs";
import { isFileRefusal } from "../vault/refusals";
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
    showReport(services.app, job.title, summary, skipped, job.isEmpty ? undefined : { label: t("Undo"), run: undo });
  else if (job.isEmpty) new Notice(summary);
  else offerUndo(summary, undo);
}

function obstacleTo({ jobs }: JobServices, job: Job): Refusal | null {
  if (job.isBusy || job.isEmpty) return { refused: t("“{job}” has already been undone.", { job: job.title }) };
  const blocker = jobs.blockerOf(job);
  if (!blocker) return null;
  return { refused: t("“{job}” has changed some of the same notes since. Undo that first.", { job: blocker.title }) };
}

/** Puts back every note that is still as the job left it, and names the others. */
export async function undoJob(services: JobServices, job: Job): Promise<void> {
  const obstacle = obstacleTo(services, job);
  if (obstacle) {
    new Notice(obstacle.refused);
    return;
  }
  job.isBusy = true;
  const title = t("Undo “{job}”", { job: job.title });
  const step = (file: TFile): Promise<Refusal | null> => revertAll(services, job, file);
  const files = [...job.reversals.keys()];
  const { reached, skipped, cancelled } = await runBulk(services.app, { title, files, step, owner: services.plugin });
  if (!cancelled) for (const revert of job.settingReversals.splice(0)) await revert();
  const left = job.reversals.size;
  services.jobs.settle(job);

  const summary = sentences(
    cancelled ? t("Cancelled.") : "",
    t("Undid “{job}” in {count} notes.", { job: job.title, count: reached - skipped.length }),
    left > 0 ? t("Undo again for the {count} notes that are left.", { count: left }) : "",
    skipped.length > 0 ? t("Skipped {count} notes:", { count: skipped.length }) : "",
  );
  if (skipped.length === 0) new Notice(summary);
  else showReport(services.app, title, summary, skipped);
}

/** Returns why the note was skipped, if it was. One that the disk failed on stays in the job, for another try. */
async function revertAll({ app }: JobServices, job: Job, file: TFile): Promise<Refusal | null> {
  job.beforeRevert(file);
  const reversals = job.reversals.get(file) ?? [];
  while (reversals[0]) {
    const refusal = await revertNote(app, file, reversals[0]);
    if (refusal) {
      // It gets only one more try. Otherwise a note that can never be written would block every earlier job.
      if (isFileRefusal(refusal) && refusal.isFailure && !job.failed.has(file)) job.failed.add(file);
      else job.reversals.delete(file);
      return refusal;
    }
    reversals.shift();
  }
  job.reversals.delete(file);
  return null;
}
