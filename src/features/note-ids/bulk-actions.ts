// Changes to many notes: each counts first, asks, shows progress, and names what it skipped.
import { Notice, TFolder, type TAbstractFile, type TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/edits/edit";
import { isInAny } from "../../core/note-ids/scope";
import { counted } from "../../core/text";
import { runBulk } from "../../ui/bulk";
import { confirm } from "../../ui/confirm";
import { showReport } from "../../ui/report";
import { FolderPicker, notesIn, sortedByPath } from "./folders";
import type { Ids, Outcome } from "./ids";

const LINKS_BREAK = "Stable links that use the present ids will stop working.";

export interface Changes {
  title: string;
  /** Goes before the number of notes in the summary. */
  done: string;
  files: readonly TFile[];
  change(file: TFile): Promise<Outcome | Refusal>;
  afterword?: string;
}

export async function changeAll(ids: Ids, job: Changes): Promise<void> {
  if (!ids.isOn) return;
  let changed = 0;
  const { skipped, cancelled } = await runBulk(ids.app, {
    title: job.title,
    files: sortedByPath(job.files),
    owner: ids,
    async step(file) {
      const outcome = await job.change(file);
      if (isRefusal(outcome)) return outcome.refused;
      if (outcome.before !== outcome.after) changed++;
      return null;
    },
  });
  const summary = `${cancelled ? "Cancelled. " : ""}${job.done} ${counted(changed, "note")}.${job.afterword ?? ""}`;
  if (skipped.length === 0 || !ids.isOn) new Notice(summary);
  else showReport(ids.app, job.title, `${summary} Skipped ${counted(skipped.length, "note")}:`, skipped);
}

function placeOf(items: readonly TAbstractFile[]): string {
  const [first] = items;
  if (items.length > 1 || !first) return "the selection";
  return first instanceof TFolder && first.isRoot() ? "the vault" : `“${first.path}”`;
}

async function notesWhere(ids: Ids, items: readonly TAbstractFile[], hasId: boolean): Promise<TFile[]> {
  await ids.index.catchUp();
  return notesIn(items).filter((file) => (ids.idOf(file) !== null) === hasId);
}

export async function addMissingIds(ids: Ids, items: readonly TAbstractFile[]): Promise<void> {
  const missing = await notesWhere(ids, items, false);
  // An excluded folder, of templates perhaps, is passed over unless it or something in it is what was chosen.
  const excluded = ids.options.excludedFolders.filter(
    (folder) => !items.some(({ path }) => isInAny(`${path}/`, [folder])),
  );
  const files = missing.filter(({ path }) => !isInAny(path, excluded));
  const passed = missing.length - files.length;
  const rest = passed > 0 ? ` This leaves out ${counted(passed, "note")} in excluded folders.` : "";
  if (files.length === 0) return void new Notice(`No note in ${placeOf(items)} needs an id.${rest}`);
  const title = "Add missing note ids";
  const body = `Add a “${ids.options.property}” property to ${counted(files.length, "note")} in ${placeOf(items)}?${rest}`;
  if (!(await confirm(ids.app, { title, body, action: "Add ids" }))) return;
  await changeAll(ids, { title, done: "Added an id to", files, change: (file) => ids.create(file) });
}

export async function replaceIds(ids: Ids, items: readonly TAbstractFile[]): Promise<void> {
  const files = await notesWhere(ids, items, true);
  if (files.length === 0) return void new Notice(`No note in ${placeOf(items)} has an id.`);
  const title = "Replace note ids";
  const body = `Replace the id of ${counted(files.length, "note")} in ${placeOf(items)}? ${LINKS_BREAK}`;
  if (!(await confirm(ids.app, { title, body, action: "Replace ids", destructive: true }))) return;
  await changeAll(ids, { title, done: "Gave a new id to", files, change: (file) => ids.replace(file) });
}

export async function clearIds(ids: Ids, items: readonly TAbstractFile[]): Promise<void> {
  const files = await notesWhere(ids, items, true);
  if (files.length === 0) return void new Notice(`No note in ${placeOf(items)} has an id.`);
  const title = "Clear note ids";
  const { property, automatic } = ids.options;
  const body =
    `Remove the “${property}” property from ${counted(files.length, "note")} in ${placeOf(items)}? ${LINKS_BREAK}` +
    (automatic ? " Automatic ids will be switched off, so that the notes do not get new ones." : "");
  if (!(await confirm(ids.app, { title, body, action: "Clear ids", destructive: true })) || !ids.isOn) return;
  if (automatic) await ids.core.settings.update("noteIds", { automatic: false });
  const afterword = automatic ? " Automatic ids are now off." : "";
  await changeAll(ids, { title, done: "Removed the id from", files, change: (file) => ids.remove(file), afterword });
}

export function addMissingIdsInFolder(ids: Ids): void {
  new FolderPicker(ids.app, "Add missing ids in…", (folder) => addMissingIds(ids, [folder])).open();
}

export function clearIdsInFolder(ids: Ids, onDone?: () => void): void {
  new FolderPicker(ids.app, "Clear the ids in…", (folder) => clearIds(ids, [folder]).then(onDone)).open();
}
