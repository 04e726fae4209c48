// What can be done to one note without a question, and copying for any number of them.
import { Notice, type TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { counted } from "../../core/text/strings";
import { copyText } from "../../ui/clipboard";
import type { Reversal } from "../../vault/reversal";
import { offerRevert } from "../../vault/revert";
import type { Recorder } from "../../vault/writer";
import { tellRefusal, type Ids, type Outcome } from "./ids";
import { titleAndId } from "./model/copy-template";
import { isInScope } from "./model/scope";

export const CREATE_ID = "Create note id if missing";

export async function createId(ids: Ids, file: TFile): Promise<void> {
  const outcome = await ids.create(file);
  if (isRefusal(outcome)) return tellRefusal(file, outcome);
  new Notice(`“${file.basename}” ${outcome.before === null ? "now" : "already"} has the id ${outcome.after}.`);
}

function describe({ options }: Ids, file: TFile, { before, after }: Outcome): string {
  const name = `“${file.basename}”`;
  if (before === after) return before === null ? `${name} has no id.` : `${name} keeps the id ${before}.`;
  if (after !== null) {
    const old = before === null ? "" : ` Links to its old id, ${before}, no longer lead to it.`;
    return `${name} now has the id ${after}.${old}`;
  }
  const returns = options.automatic && options.trigger !== "create" && isInScope(file.path, options);
  const warning = returns ? " Automatic ids are on, so it will get a new one when it is next opened." : "";
  return `Removed the id ${before} from ${name}.${warning}`;
}

/** Replaces or removes a note's id and says so, with Undo if an id went. */
export async function changeOne(
  ids: Ids,
  file: TFile,
  change: (record: Recorder) => Promise<Outcome | Refusal>,
): Promise<void> {
  const reversals: Reversal[] = [];
  const outcome = await change((_, reversal) => reversals.push(reversal));
  if (isRefusal(outcome)) return tellRefusal(file, outcome);
  const message = describe(ids, file, outcome);
  if (reversals[0] && outcome.before !== null) offerRevert(ids.app, file, message, reversals[0]);
  else new Notice(message);
}

export function replaceId(ids: Ids, file: TFile): Promise<void> {
  return changeOne(ids, file, (record) => ids.replace(file, () => true, record));
}

export function removeId(ids: Ids, file: TFile): Promise<void> {
  return changeOne(ids, file, (record) => ids.remove(file, record));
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
