import type { Menu, TAbstractFile, TFile } from "obsidian";
import { t } from "../../i18n";
import { confirm } from "../../ui/confirm";
import { isVaultNote } from "../../vault/notes";
import { addMissingIds, clearIds, replaceIds } from "./bulk-actions";
import { notesAmong, sortedByPath } from "./folders";
import type { Ids } from "./ids";
import { copyIds, copyTitlesAndIds, createId, removeId, replaceId } from "./note-actions";

export const ID_ICON = "fingerprint";

/** Offers only what applies, so that a vault without ids has short menus. */
export function addMenuItems(ids: Ids, menu: Menu, items: readonly TAbstractFile[]): void {
  const notes = notesAmong(items);
  if (notes.length === 0) return;
  const add = (title: string, icon: string, action: () => Promise<void>): unknown =>
    menu.addItem((item) => item.setSection("inkmark-note-ids").setTitle(title).setIcon(icon).onClick(action));
  const note = items.length === 1 && isVaultNote(items[0]) ? items[0] : null;

  if (notes.some((file) => ids.idOf(file) === null)) {
    if (note) add(t("Create note id"), ID_ICON, () => createId(ids, note));
    else add(t("Add missing note ids"), ID_ICON, () => addMissingIds(ids, items));
  }
  add(note ? t("Copy title and id") : t("Copy titles and ids"), "copy", () =>
    copyTitlesAndIds(ids, sortedByPath(notes)),
  );
  if (notes.every((file) => ids.idOf(file) === null)) return;
  add(note ? t("Copy note id") : t("Copy note ids"), "copy", () => copyIds(ids, sortedByPath(notes)));
  if (note) {
    add(t("Replace note id"), "refresh-cw", () => replaceAfterAsking(ids, note));
    add(t("Remove note id"), "eraser", () => removeAfterAsking(ids, note));
  } else {
    add(t("Replace note ids"), "refresh-cw", () => replaceIds(ids, items));
    add(t("Clear note ids"), "eraser", () => clearIds(ids, items));
  }
}

// Unlike the commands, the menu asks first: it reaches notes that are out of sight, and Undo is on offer only for seconds.

async function replaceAfterAsking(ids: Ids, file: TFile): Promise<void> {
  const body = t("Replace the id of “{name}”? Stable links that use it will stop working.", { name: file.basename });
  const question = { title: t("Replace note id"), body, action: t("Replace"), destructive: true };
  if (await confirm(ids.app, question)) await replaceId(ids, file);
}

async function removeAfterAsking(ids: Ids, file: TFile): Promise<void> {
  const body = t("Remove the id of “{name}”? Stable links that use it will stop working.", { name: file.basename });
  const question = { title: t("Remove note id"), body, action: t("Remove"), destructive: true };
  if (await confirm(ids.app, question)) await removeId(ids, file);
}
