// A table cell that is edited in Live Preview gets an editor of its own, which holds only the cell's text.
import { EditorView } from "@codemirror/view";

/** Whether an editor stands in a table cell, so that its text is a cell's and has to stay fit for one. */
export function isCellEditor(view: EditorView): boolean {
  return view.dom.closest("td, th") !== null;
}

/**
 * The editor that this one lies inside, or null. Its offsets then say nothing about that editor's note. A cell's editor
 * is the usual case, but an embed or another plugin may nest one outside any table.
 */
export function outerEditorOf(view: EditorView): EditorView | null {
  const el = view.dom.parentElement?.closest<HTMLElement>(".cm-editor");
  return el ? EditorView.findFromDOM(el) : null;
}

/** Whether the focus is in an editor inside this one, as it is while the user types in a cell. */
export function isInnerEditorFocused(view: EditorView): boolean {
  return view.contentDOM.querySelector(".cm-editor:focus-within") !== null;
}
