// A transaction filter or a state field is given a state, and sometimes has to know which editor that is in.
import type { EditorState } from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";

const editors = new WeakMap<EditorState, EditorView>();

/** It has to come before the view plugins that call `editorOfState`. */
export const editorTracker = ViewPlugin.define((view) => {
  editors.set(view.state, view);
  return { update: ({ state }) => void editors.set(state, view) };
});

/** Undefined for a state that no editor has shown yet. */
export function editorOfState(state: EditorState): EditorView | undefined {
  return editors.get(state);
}
