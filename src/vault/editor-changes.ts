// Puts changes into an editor, unchecked. Only the writer and the undoing of its edits use this.
import { EditorSelection } from "@codemirror/state";
import type { Editor } from "obsidian";
import type { Edit } from "../core/guard/edit";
import { applyChanges, sortChanges, type Change } from "../core/text/changes";
import { viewOf } from "./editor-view";

/** What the editor needs of an edit. */
type EditorChanges = Pick<Edit, "changes" | "selections">;

export function alters(text: string, changes: readonly Change[]): boolean {
  return applyChanges(text, changes) !== text;
}

/** Applies an edit that was computed from `text`, the editor's current text, as one undo step. */
export function applyInEditor(editor: Editor, text: string, { changes, selections }: EditorChanges): void {
  if (alters(text, changes)) {
    const positioned = sortChanges(changes).map(({ from, to, insert }) => ({
      from: editor.offsetToPos(from),
      to: editor.offsetToPos(to),
      text: insert,
    }));
    // An origin keeps the history from joining this to the typing before it.
    editor.transaction({ changes: positioned }, "inkmark");
  }
  if (!selections?.length) return;
  editor.setSelections(
    selections.map(({ anchor, head }) => ({ anchor: editor.offsetToPos(anchor), head: editor.offsetToPos(head) })),
  );
}

/**
 * Applies an edit without scrolling. It goes to CodeMirror directly where it can, because `Editor` scrolls to the
 * cursor, and in Live Preview passes a filter that drops or cuts changes to the frontmatter.
 */
export function applyInPlace(editor: Editor, text: string, edit: EditorChanges): void {
  const view = viewOf(editor);
  if (view && alters(text, edit.changes)) {
    const ranges = edit.selections?.map(({ anchor, head }) => EditorSelection.range(anchor, head));
    const selection = ranges?.length ? EditorSelection.create(ranges) : undefined;
    view.dispatch({ changes: sortChanges(edit.changes), selection, userEvent: "inkmark", filter: false });
  } else applyInEditor(editor, text, edit);
}
