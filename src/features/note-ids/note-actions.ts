// What can be done to one note without a question, and copying for any number of them.
import { Notice, type TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { sentences, t } from "../../i18n";
import { copyText } from "../../ui/clipboard";
import type { Reversal } from "../../vault/reversal";
import { offerRevert } from "../../vault/revert";
import type { Recorder } from "../../vault/writer";
import type { IdChange, Ids } from "./ids";
import { titleAndId } from "./model/copy-template";
import { isInScope } from "./model/scope";
import { tellRefusal } from "./notices";

export const CREATE_ID = t("Create note id if missing");

export async function createId(ids: Ids, file: TFile): Promise<void> {
  const outcome = await ids.create(file);
  if (isRefusal(outcome)) return tellRefusal(file, outcome);
  const name = file.basename;
  const id = String(outcome.after);
  new Notice(
    outcome.before === null
      ? t("“{name}” now has the id {id}.", { name, id })
      : t("“{name}” already has the id {id}.", { name, id }),
  );
}

function describe({ options }: Ids, file: TFile, { before, after }: IdChange): string {
  const name = file.basename;
  if (before === null) {
    return after === null
      ? t("“{name}” has no id.", { name })
      : t("“{name}” now has the id {id}.", { name, id: after });
  }
  if (before === after) return t("“{name}” keeps the id {id}.", { name, id: before });
  if (after !== null) {
    return sentences(
      t("“{name}” now has the id {id}.", { name, id: after }),
      t("Links to its old id, {id}, no longer lead to it.", { id: before }),
    );
  }
  const getsAnother = options.automatic && options.trigger !== "create" && isInScope(file.path, options);
  const warning = getsAnother ? t("Automatic ids are on, so it will get a new one when it is next opened.") : "";
  return sentences(t("Removed the id {id} from “{name}”.", { id: before, name }), warning);
}

/** Replaces or removes a note's id and says so, with Undo if an id went. */
export async function changeOne(
  ids: Ids,
  file: TFile,
  change: (record: Recorder) => Promise<IdChange | Refusal>,
): Promise<void> {
  const reversals: Reversal[] = [];
  const outcome = await change((_, reversal) => reversals.push(reversal));
  if (isRefusal(outcome)) return tellRefusal(file, outcome);
  const message = describe(ids, file, outcome);
  if (reversals[0] && outcome.before !== null) offerRevert(ids.app, file, message, () => reversals[0]!);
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
  if (found.length === 0) {
    new Notice(t("There is no note id to copy."));
    return;
  }
  const without = files.length - found.length;
  const rest = without > 0 ? t("Left out {count} notes without one.", { count: without }) : "";
  await copyText(found.join("\n"), sentences(t("Copied {count} note ids.", { count: found.length }), rest));
}

export async function copyTitlesAndIds(ids: Ids, files: readonly TFile[]): Promise<void> {
  await ids.index.catchUp(files);
  const lines = files.map((file) => {
    const id = ids.idOf(file);
    return titleAndId(ids.options, file.path, id, id === null ? "" : ids.url(id));
  });
  await copyText(lines.join("\n"), t("Copied {count} titles and ids.", { count: files.length }));
}

export async function copyNoteLink(ids: Ids, file: TFile): Promise<void> {
  const id = await ids.ensureId(file);
  if (id === null) return;
  const warning =
    ids.index.notesWith(id).length > 1 ? t("Another note has the same id, so it will ask which to open.") : "";
  await copyText(ids.url(id), sentences(t("Copied a stable link to “{name}”.", { name: file.basename }), warning));
}
