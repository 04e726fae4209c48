// Changes to many notes: each counts first, asks, shows progress, and names what it skipped.
import { Notice, TFolder, type TAbstractFile, type TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { counted } from "../../core/text/strings";
import { runBulk } from "../../ui/bulk";
import { confirm } from "../../ui/confirm";
import { finishJob } from "../../ui/job-undo";
import { reasonOf } from "../../vault/refusals";
import type { Recorder } from "../../vault/writer";
import { FolderPicker, notesIn, sortedByPath } from "./folders";
import type { Ids, Outcome } from "./ids";
import { isInAny } from "./model/scope";

const ADD_MISSING = "Add missing note ids";
const LINKS_BREAK = "Stable links that use the present ids will stop working.";

export interface Changes {
  title: string;
  /** Goes before the number of notes in the summary. */
  done: string;
  files: readonly TFile[];
  change(file: TFile, record: Recorder): Promise<Outcome | Refusal>;
  /** Switches automatic ids off first. Undoing switches them on again. */
  stopsAutomatic?: boolean;
}

export async function changeAll(ids: Ids, changes: Changes): Promise<void> {
  if (!ids.isOn) return;
  const { services } = ids;
  const job = services.jobs.start(changes.title);
  job.beforeRevert = (file) => ids.spared.add(file);
  if (changes.stopsAutomatic) {
    await services.settings.update("noteIds", { automatic: false });
    job.settingReversals.push(() => services.settings.update("noteIds", { automatic: true }));
  }
  let changed = 0;
  const { skipped, cancelled } = await runBulk(ids.app, {
    title: changes.title,
    files: sortedByPath(changes.files),
    owner: ids,
    async step(file) {
      const outcome = await changes.change(file, job.record);
      if (isRefusal(outcome)) return reasonOf(outcome);
      if (outcome.before !== outcome.after) changed++;
      return null;
    },
  });
  // Once the feature is off, the notes that were under way are refused for that alone.
  const named = ids.isOn ? skipped : [];
  const sentences = [`${changes.done} ${counted(changed, "note")}.`];
  if (cancelled) sentences.unshift("Cancelled.");
  if (changes.stopsAutomatic) sentences.push("Automatic ids are now off.");
  if (named.length > 0) sentences.push(`Skipped ${counted(named.length, "note")}:`);
  finishJob(services, job, sentences.join(" "), named);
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
  const body = `Add a “${ids.options.property}” property to ${counted(files.length, "note")} in ${placeOf(items)}?${rest}`;
  if (!(await confirm(ids.app, { title: ADD_MISSING, body, action: "Add ids" }))) return;
  await addIdsTo(ids, files);
}

export function addIdsTo(ids: Ids, files: readonly TFile[]): Promise<void> {
  const change: Changes["change"] = (file, record) => ids.create(file, record);
  return changeAll(ids, { title: ADD_MISSING, done: "Added an id to", files, change });
}

export async function replaceIds(ids: Ids, items: readonly TAbstractFile[]): Promise<void> {
  const files = await notesWhere(ids, items, true);
  if (files.length === 0) return void new Notice(`No note in ${placeOf(items)} has an id.`);
  const title = "Replace note ids";
  const body = `Replace the id of ${counted(files.length, "note")} in ${placeOf(items)}? ${LINKS_BREAK}`;
  if (!(await confirm(ids.app, { title, body, action: "Replace ids", destructive: true }))) return;
  await changeAll(ids, {
    title,
    done: "Gave a new id to",
    files,
    change: (file, record) => ids.replace(file, () => true, record),
  });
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
  await changeAll(ids, {
    title,
    done: "Removed the id from",
    files,
    change: (file, record) => ids.remove(file, record),
    stopsAutomatic: automatic,
  });
}

export function addMissingIdsInFolder(ids: Ids): void {
  new FolderPicker(ids.app, "Add missing ids in…", "first", (folder) => addMissingIds(ids, [folder])).open();
}

export function clearIdsInFolder(ids: Ids, onDone?: () => void): void {
  new FolderPicker(ids.app, "Clear the ids in…", "last", (folder) => clearIds(ids, [folder]).then(onDone)).open();
}
