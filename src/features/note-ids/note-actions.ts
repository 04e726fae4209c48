// What can be done to one note without a question, and copying for any number of them.
import { Notice, type TFile } from "obsidian";
import { isRefusal } from "../../core/edits/edit";
import { titleAndId } from "../../core/note-ids/copy-template";
import { isInScope } from "../../core/note-ids/scope";
import { counted } from "../../core/text";
import { copyText } from "../../ui/clipboard";
import { tellRefusal, type Ids } from "./ids";

export const CREATE_ID = "Create note id if missing";

export async function createId(ids: Ids, file: TFile): Promise<void> {
  const outcome = await ids.create(file);
  if (isRefusal(outcome)) return tellRefusal(file, outcome);
  new Notice(`“${file.basename}” ${outcome.before === null ? "now" : "already"} has the id ${outcome.after}.`);
}

export async function replaceId(ids: Ids, file: TFile): Promise<void> {
  const outcome = await ids.replace(file);
  if (isRefusal(outcome)) return tellRefusal(file, outcome);
  const old = outcome.before === null ? "" : ` Links to its old id, ${outcome.before}, no longer lead to it.`;
  new Notice(`“${file.basename}” now has the id ${outcome.after}.${old}`);
}

export async function removeId(ids: Ids, file: TFile): Promise<void> {
  const outcome = await ids.remove(file);
  if (isRefusal(outcome)) return tellRefusal(file, outcome);
  if (outcome.before === null) return void new Notice(`“${file.basename}” has no id.`);
  const { options } = ids;
  const returns = options.automatic && options.trigger !== "create" && isInScope(file.path, options);
  const warning = returns ? " Automatic ids are on, so it will get a new one when it is next opened." : "";
  new Notice(`Removed the id ${outcome.before} from “${file.basename}”.${warning}`);
}

/** One id a line. Notes without one are left out. */
export async function copyIds(ids: Ids, files: readonly TFile[]): Promise<void> {
  await ids.index.catchUp(files);
  const found = files.flatMap((file) => ids.idOf(file) ?? []);
  if (found.length === 0) return void new Notice("There is no note id to copy.");
  const without = files.length - found.length;
  const rest = without > 0 ? ` Left out ${counted(without, "note")} without one.` : "";
  await copyText(found.join("\n"), `Copied ${counted(found.length, "note id")}.${rest}`);
}

export async function copyTitlesAndIds(ids: Ids, files: readonly TFile[]): Promise<void> {
  await ids.index.catchUp(files);
  const lines = files.map((file) => {
    const id = ids.idOf(file);
    return titleAndId(ids.options, file.path, id, id === null ? "" : ids.url(id));
  });
  await copyText(lines.join("\n"), `Copied ${counted(files.length, "title and id", "titles and ids")}.`);
}

export async function copyStableLink(ids: Ids, file: TFile): Promise<void> {
  const id = await ids.ensureId(file);
  if (id === null) return;
  const warning =
    ids.index.notesWith(id).length > 1 ? " Another note has the same id, so it will ask which to open." : "";
  await copyText(ids.url(id), `Copied a stable link to “${file.basename}”.${warning}`);
}
