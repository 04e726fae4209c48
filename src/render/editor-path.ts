import type { EditorState } from "@codemirror/state";
import { editorInfoField } from "obsidian";

/** The path of the note in an editor. Empty if it holds none. */
export function editorPath(state: EditorState): string {
  return state.field(editorInfoField, false)?.file?.path ?? "";
}
