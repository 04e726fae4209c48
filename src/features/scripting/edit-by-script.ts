// How the API changes a note, and tells the script what came of it.
import { type App, normalizePath, type TFile } from "obsidian";
import { NO_CHANGE } from "../../core/guard/edit";
import { isNotePath } from "../../core/paths";
import { isRefusal, type Refusal } from "../../core/refusal";
import type { ReportedEdit, ScriptReport } from "../../core/scripted-edits/request";
import type { ReviewContext } from "../../core/scripted-edits/review";
import { finish, type Steps } from "../../core/steps";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readNote } from "../../vault/notes";
import { paced } from "../../vault/pacer";
import { editNote } from "../../vault/writer";

export type ScriptServices = Needs<"app" | "settings">;

export function noteAt(app: App, path: string): TFile | Refusal {
  const file = typeof path === "string" ? app.vault.getFileByPath(normalizePath(path)) : null;
  if (file && isNotePath(file.path)) return file;
  return { refused: t("The vault has no note at {path}.", { path: String(path) }) };
}

export function scriptContext({ settings }: ScriptServices, path: string): ReviewContext {
  return { path, style: settings.value.marks.commentStyle, now: new Date() };
}

/** A refusal is the writer's. One of the edit itself is in the report. */
export async function editByScript<Report extends ScriptReport>(
  app: App,
  file: TFile,
  dryRun: boolean | undefined,
  edit: (text: string) => ReportedEdit<Report>,
): Promise<Report | Refusal> {
  // The writer may run the edit more than once, and the last run is the one that counts.
  let last: ReportedEdit<Report> | undefined;
  const result = await editNote(app, file, (text) => {
    last = edit(text);
    return dryRun && !isRefusal(last.result) ? NO_CHANGE : last.result;
  });
  if (isRefusal(result) && result !== last?.result) return result;
  return { ...last!.report, written: !isRefusal(result) && result.changes.length > 0 };
}

/** The same for long work, which is done in slices beforehand. Only if the note has changed meanwhile is it done again at once. */
export async function editInSlices<Report extends ScriptReport>(
  app: App,
  file: TFile,
  dryRun: boolean | undefined,
  work: (text: string) => Steps<ReportedEdit<Report>>,
): Promise<Report | Refusal> {
  let known = await readNote(app, file).catch(() => null);
  let edit = known === null ? null : await paced(work(known));
  return editByScript(app, file, dryRun, (text) => {
    if (!edit || text !== known) [known, edit] = [text, finish(work(text))];
    return edit;
  });
}
