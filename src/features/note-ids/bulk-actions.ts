// Changes to many notes: each counts first, asks, shows progress, and names what it skipped.
import { Notice, type TAbstractFile, type TFile } from "obsidian";
import { isInAnyFolder } from "../../core/paths";
import { isRefusal, type Refusal } from "../../core/refusal";
import { sentences, t } from "../../i18n";
import { runBulk } from "../../ui/bulk";
import { confirm } from "../../ui/confirm";
import { finishJob } from "../../ui/job-undo";
import { FolderPicker } from "../../ui/settings/folder-picker";
import type { Recorder } from "../../vault/writer";
import { askToAdd, askToClear, askToReplace, noneHasAnId, noneNeedsAnId } from "./bulk-wording";
import { notesAmong, sortedByPath } from "./folders";
import type { IdChange, Ids } from "./ids";

export const ADD_MISSING = t("Add missing note ids");
const LINKS_BREAK = t("Stable links that use the present ids will stop working.");

export interface BulkIdChange {
  title: string;
  /** Says how many notes were changed. */
  done(count: number): string;
  files: readonly TFile[];
  change(file: TFile, record: Recorder): Promise<IdChange | Refusal>;
  /** Switches automatic ids off first. Undoing switches them on again. */
  stopsAutomatic?: boolean;
}

export async function changeAll(ids: Ids, changes: BulkIdChange): Promise<void> {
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
      if (isRefusal(outcome)) return outcome;
      if (outcome.before !== outcome.after) changed++;
      return null;
    },
  });
  // If the feature was switched off meanwhile, the notes under way were refused only for that, and are not worth listing.
  const named = ids.isOn ? skipped : [];
  const summary = sentences(
    cancelled ? t("Cancelled.") : "",
    changes.done(changed),
    changes.stopsAutomatic ? t("Automatic ids are now off.") : "",
    named.length > 0 ? t("Skipped {count} notes:", { count: named.length }) : "",
  );
  finishJob(services, job, summary, named);
}

async function notesWhere(ids: Ids, items: readonly TAbstractFile[], hasId: boolean): Promise<TFile[]> {
  await ids.index.catchUp();
  return notesAmong(items).filter((file) => (ids.idOf(file) !== null) === hasId);
}

export async function addMissingIds(ids: Ids, items: readonly TAbstractFile[]): Promise<void> {
  const missing = await notesWhere(ids, items, false);
  // An excluded folder, of templates perhaps, is passed over unless it or something in it is what was chosen.
  const excluded = ids.options.excludedFolders.filter(
    (folder) => !items.some(({ path }) => isInAnyFolder(`${path}/`, [folder])),
  );
  const files = missing.filter(({ path }) => !isInAnyFolder(path, excluded));
  const passed = missing.length - files.length;
  const rest = passed > 0 ? t("This leaves out {count} notes in excluded folders.", { count: passed }) : "";
  if (files.length === 0) {
    new Notice(sentences(noneNeedsAnId(items), rest));
    return;
  }
  const body = sentences(askToAdd(items, ids.options.property, files.length), rest);
  if (!(await confirm(ids.app, { title: ADD_MISSING, body, action: t("Add ids") }))) return;
  await addIdsTo(ids, files);
}

export function addIdsTo(ids: Ids, files: readonly TFile[]): Promise<void> {
  const change: BulkIdChange["change"] = (file, record) => ids.create(file, record);
  return changeAll(ids, {
    title: ADD_MISSING,
    done: (count) => t("Added an id to {count} notes.", { count }),
    files,
    change,
  });
}

export async function replaceIds(ids: Ids, items: readonly TAbstractFile[]): Promise<void> {
  const files = await notesWhere(ids, items, true);
  if (files.length === 0) {
    new Notice(noneHasAnId(items));
    return;
  }
  const title = t("Replace note ids");
  const body = sentences(askToReplace(items, files.length), LINKS_BREAK);
  if (!(await confirm(ids.app, { title, body, action: t("Replace ids"), destructive: true }))) return;
  await changeAll(ids, {
    title,
    done: (count) => t("Gave a new id to {count} notes.", { count }),
    files,
    change: (file, record) => ids.replace(file, () => true, record),
  });
}

export async function clearIds(ids: Ids, items: readonly TAbstractFile[]): Promise<void> {
  const files = await notesWhere(ids, items, true);
  if (files.length === 0) {
    new Notice(noneHasAnId(items));
    return;
  }
  const title = t("Clear note ids");
  const { property, automatic } = ids.options;
  const body = sentences(
    askToClear(items, property, files.length),
    LINKS_BREAK,
    automatic ? t("Automatic ids will be switched off, so that the notes do not get new ones.") : "",
  );
  if (!(await confirm(ids.app, { title, body, action: t("Clear ids"), destructive: true })) || !ids.isOn) return;
  await changeAll(ids, {
    title,
    done: (count) => t("Removed the id from {count} notes.", { count }),
    files,
    change: (file, record) => ids.remove(file, record),
    stopsAutomatic: automatic,
  });
}

export function addMissingIdsInFolder(ids: Ids): void {
  const { vault } = ids.app;
  new FolderPicker(ids.app, {
    placeholder: t("Add missing ids in…"),
    folders: [vault.getRoot(), ...vault.getAllFolders(false)],
    onChoose: (folder) => addMissingIds(ids, [folder]),
  }).open();
}

export function clearIdsInFolder(ids: Ids, onDone?: () => void): void {
  const { vault } = ids.app;
  new FolderPicker(ids.app, {
    placeholder: t("Clear the ids in…"),
    // The whole vault comes last, so that Enter alone does not choose it.
    folders: [...vault.getAllFolders(false), vault.getRoot()],
    onChoose: (folder) => clearIds(ids, [folder]).then(onDone),
  }).open();
}
