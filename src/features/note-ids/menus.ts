import type { Menu, TAbstractFile, TFile } from "obsidian";
import { confirm } from "../../ui/confirm";
import { isNote } from "../../vault/notes";
import { addMissingIds, clearIds, replaceIds } from "./bulk-actions";
import { notesIn, sortedByPath } from "./folders";
import type { Ids } from "./ids";
import { copyIds, copyTitlesAndIds, createId, removeId, replaceId } from "./note-actions";

export const ID_ICON = "fingerprint";

/** Offers only what applies, so that a vault without ids has short menus. */
export function addMenuItems(ids: Ids, menu: Menu, items: readonly TAbstractFile[]): void {
  const notes = notesIn(items);
  if (notes.length === 0) return;
  const add = (title: string, icon: string, action: () => Promise<void>): unknown =>
    menu.addItem((item) => item.setSection("inkmark-note-ids").setTitle(title).setIcon(icon).onClick(action));
  const note = items.length === 1 && isNote(items[0]) ? items[0] : null;

  if (notes.some((file) => ids.idOf(file) === null)) {
    if (note) add("Create note id", ID_ICON, () => createId(ids, note));
    else add("Add missing note ids", ID_ICON, () => addMissingIds(ids, items));
  }
  add(note ? "Copy title and id" : "Copy titles and ids", "copy", () => copyTitlesAndIds(ids, sortedByPath(notes)));
  if (notes.every((file) => ids.idOf(file) === null)) return;
  add(note ? "Copy note id" : "Copy note ids", "copy", () => copyIds(ids, sortedByPath(notes)));
  if (note) {
    add("Replace note id", "refresh-cw", () => afterAsking(ids, note, "Replace", replaceId));
    add("Remove note id", "eraser", () => afterAsking(ids, note, "Remove", removeId));
  } else {
    add("Replace note ids", "refresh-cw", () => replaceIds(ids, items));
    add("Clear note ids", "eraser", () => clearIds(ids, items));
  }
}

/** A menu reaches notes that are out of sight, and the offer to undo lasts only seconds. */
async function afterAsking(ids: Ids, file: TFile, verb: string, act: typeof removeId): Promise<void> {
  const body = `${verb} the id of “${file.basename}”? Stable links that use it will stop working.`;
  if (await confirm(ids.app, { title: `${verb} note id`, body, action: verb, destructive: true })) await act(ids, file);
}
