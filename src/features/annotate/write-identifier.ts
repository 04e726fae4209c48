import type { Editor } from "obsidian";
import { isCellEditor } from "../../render/cell-editor";
import { editNearby, type SelectionEdit } from "../../ui/marking-place";
import { viewOf } from "../../vault/editor-view";
import { unfitForTable } from "./model/annotate";

/** Runs an edit that writes an identifier. A cell's own editor holds no table, so the edit cannot see that it is in one. */
export function writeIdentifier(editor: Editor, id: string, edit: SelectionEdit): boolean {
  const view = viewOf(editor);
  const unfit = view && isCellEditor(view) && unfitForTable(id);
  return editNearby(editor, unfit ? () => unfit : edit);
}
