import { EditorView } from "@codemirror/view";
import type { Editor } from "obsidian";
import { unfitForTable } from "../../core/wrap/marks";
import { isCellEditor } from "../../render/editor-syntax";
import { editSelections } from "../../vault/notes";

/** `editor.cm` is in Obsidian's docs but not its typings. */
export function viewOf(editor: Editor): EditorView | undefined {
  const { cm } = editor as { cm?: unknown };
  return cm instanceof EditorView ? cm : undefined;
}

/** Runs an edit that writes an identifier. A cell's own editor holds no table, so the edit cannot see that it is in one. */
export function writeIdentifier(editor: Editor, id: string, edit: Parameters<typeof editSelections>[1]): boolean {
  const view = viewOf(editor);
  const unfit = view && isCellEditor(view) && unfitForTable(id);
  return editSelections(editor, unfit ? () => unfit : edit);
}
