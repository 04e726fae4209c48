import { Modal, ProgressBarComponent, Setting, type App, type Component, type TFile } from "obsidian";
import { errorMessage } from "../core/text/strings";
import { Pacer } from "../vault/pacer";
import { ignoreStrayClicks } from "./stray-clicks";

export interface BulkJob {
  title: string;
  files: readonly TFile[];
  /** The job stops when this unloads. */
  owner: Component;
  /** Handles one note. Returns why it was skipped, if it was. */
  step(file: TFile): Promise<string | null>;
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
  const modal = new Modal(app).setTitle(job.title).setCloseCallback(() => (stopped = true));
  const row = new Setting(modal.contentEl).addButton((button) =>
    button.setButtonText("Cancel").onClick(() => modal.close()),
  );
  const bar = new ProgressBarComponent(modal.contentEl.createDiv("inkmark-progress"));
  job.owner.register(() => !stopped && modal.close());
  ignoreStrayClicks(modal, () => true);
  modal.open();

  const pacer = new Pacer();
  for (const file of job.files) {
    if (stopped) break;
    row.setName(`Note ${result.reached + 1} of ${job.files.length}`);
    bar.setValue((result.reached / job.files.length) * 100);
    const reason = await job.step(file).catch(errorMessage);
    if (reason !== null) result.skipped.push(`${file.path}: ${reason}`);
    result.reached++;
    while (pacer.due) await pacer.pause();
  }
  result.cancelled = result.reached < job.files.length;
  if (!stopped) modal.close();
  return result;
}
