import type { Editor } from "obsidian";
import { isCellEditor } from "../../render/cell-editor";
import { viewOf } from "../../vault/editor-view";
import { editSelections } from "../../vault/writer";
import { unfitForTable } from "./model/annotate";

/** Runs an edit that writes an identifier. A cell's own editor holds no table, so the edit cannot see that it is in one. */
export function writeIdentifier(editor: Editor, id: string, edit: Parameters<typeof editSelections>[1]): boolean {
  const view = viewOf(editor);
  const unfit = view && isCellEditor(view) && unfitForTable(id);
  return editSelections(editor, unfit ? () => unfit : edit);
}
