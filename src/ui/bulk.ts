import { Modal, ProgressBarComponent, Setting, type App, type Component, type TFile } from "obsidian";
import type { Refusal } from "../core/refusal";
import { errorMessage } from "../core/text/strings";
import { t } from "../i18n";
import { Pacer } from "../vault/pacer";
import { reasonOf } from "../vault/refusals";
import { reportLine } from "./report";
import { ignoreStrayClicks } from "./stray-clicks";

export interface BulkJob {
  title: string;
  files: readonly TFile[];
  /** The job stops when this unloads. */
  owner: Component;
  /** Handles one note. Returns why it was skipped, if it was. */
  step(file: TFile): Promise<Refusal | null>;
}

export interface BulkResult {
  /** How many notes were gone through, skipped ones too. */
  reached: number;
  /** One line for each skipped note: its path and the reason. */
  skipped: string[];
  cancelled: boolean;
}

/** Goes through notes one at a time, in a dialog with progress. Cancelling or closing it stops after the current note. */
export async function runBulk(app: App, job: BulkJob): Promise<BulkResult> {
  const result: BulkResult = { reached: 0, skipped: [], cancelled: false };
  let stopped = false;
  const modal = new Modal(app).setTitle(job.title).setCloseCallback(() => {
    stopped = true;
  });
  const row = new Setting(modal.contentEl).addButton((button) =>
    button.setButtonText(t("Cancel")).onClick(() => modal.close()),
  );
  const bar = new ProgressBarComponent(modal.contentEl.createDiv("inkmark-progress"));
  const close = (): void => {
    if (!stopped) modal.close();
  };
  job.owner.register(close);
  ignoreStrayClicks(modal, () => true);
  modal.open();

  const pacer = new Pacer();
  for (const file of job.files) {
    if (stopped) break;
    row.setName(t("Note {number} of {total}", { number: result.reached + 1, total: job.files.length }));
    bar.setValue((result.reached / job.files.length) * 100);
    const refusal = await job.step(file).catch((error: unknown) => ({ refused: errorMessage(error) }));
    if (refusal) result.skipped.push(reportLine(file.path, reasonOf(refusal)));
    result.reached++;
    while (pacer.due) await pacer.pause();
  }
  result.cancelled = result.reached < job.files.length;
  close();
  return result;
}
