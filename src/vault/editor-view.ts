import { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Editor } from "obsidian";

/** An editor's CodeMirror view. `editor.cm` is in Obsidian's docs but not its typings. */
export function viewOf(editor: Editor): EditorView | null {
  const { cm } = editor as { cm?: unknown };
  return cm instanceof EditorView ? cm : null;
}

/** An editor's text as it is now. Unlike `getValue`, this copies nothing. */
export function docOf(editor: Editor): Text {
  return viewOf(editor)?.state.doc ?? Text.of(editor.getValue().split("\n"));
}
