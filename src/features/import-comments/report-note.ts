import { Notice, type App, type TFile } from "obsidian";
import { encodedLink, NOT_IN_WIKILINK } from "../../core/export/links";
import { noteName } from "../../core/paths";
import { t } from "../../i18n";
import type { Job } from "../../vault/jobs";
import { createNewFile } from "../../vault/new-file";
import { readNote } from "../../vault/notes";
import { changedSince, failed } from "../../vault/refusals";
import type { ThreadOutcome } from "./model/outcome";
import { reportText } from "./model/report";

/** A link by the whole path means the same in every folder, and works once a missing note is back. */
function linkToPath(path: string): string {
  const isPlain = !NOT_IN_WIKILINK.test(path) && !/[#^]/.test(path);
  return isPlain ? `[[${path.replace(/\.md$/, "")}]]` : encodedLink(noteName(path), path);
}

async function trashIfUntouched(app: App, file: TFile, text: string): Promise<void> {
  if (app.vault.getFileByPath(file.path) !== file) return;
  try {
    // Its properties may have gained an id meanwhile.
    const body = text.slice(text.indexOf("\n---\n"));
    if ((await readNote(app, file)).endsWith(body)) await app.fileManager.trashFile(file);
    else new Notice(changedSince(file).refused);
  } catch (error) {
    new Notice(failed(file, error).refused);
  }
}

/** Undoing the job moves the report to the trash, unless the user has worked on it. */
export async function createReportNote(app: App, job: Job, outcomes: readonly ThreadOutcome[]): Promise<TFile> {
  const text = reportText(outcomes, linkToPath);
  const file = await createNewFile(app, app.fileManager.getNewFileParent("").path, t("Unplaced comments"), "md", text);
  job.settingReversals.push(() => trashIfUntouched(app, file, text));
  return file;
}
