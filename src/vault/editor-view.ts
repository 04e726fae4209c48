import { EditorView } from "@codemirror/view";
import type { Editor } from "obsidian";

/** An editor's CodeMirror view. `editor.cm` is in Obsidian's docs but not its typings. */
export function viewOf(editor: Editor): EditorView | null {
  const { cm } = editor as { cm?: unknown };
  return cm instanceof EditorView ? cm : null;
}
