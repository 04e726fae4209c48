// Puts changes into an editor, unchecked. Only the writer and the undoing of its edits use this.
import { ChangeSet, EditorSelection, type Text } from "@codemirror/state";
import type { Editor, EditorPosition } from "obsidian";
import type { Edit } from "../core/guard/edit";
import { sortChanges, type TextChange } from "../core/text/text-change";
import { docOf, viewOf } from "./editor-view";

/** What the editor needs of an edit. */
type EditorChanges = Pick<Edit, "changes" | "selections">;

function changed(doc: Text, changes: readonly TextChange[]): Text {
  return ChangeSet.of(sortChanges(changes), doc.length).apply(doc);
}

export function alters(doc: Text, changes: readonly TextChange[]): boolean {
  const growth = changes.reduce((sum, { from, to, insert }) => sum + insert.length - (to - from), 0);
  return growth !== 0 || !changed(doc, changes).eq(doc);
}

function positionIn(doc: Text, offset: number): EditorPosition {
  const line = doc.lineAt(Math.min(offset, doc.length));
  return { line: line.number - 1, ch: offset - line.from };
}

/** Applies an edit that was computed from the editor's current text, as one undo step. */
export function applyInEditor(editor: Editor, { changes, selections }: EditorChanges): void {
  const doc = docOf(editor);
  const edited = changed(doc, changes);
  const ranges = selections?.length
    ? selections.map(({ anchor, head }) => ({ from: positionIn(edited, anchor), to: positionIn(edited, head) }))
    : undefined;
  if (edited.eq(doc)) {
    if (ranges) editor.setSelections(ranges.map(({ from, to }) => ({ anchor: from, head: to })));
    return;
  }
  const positioned = sortChanges(changes).map(({ from, to, insert }) => ({
    from: editor.offsetToPos(from),
    to: editor.offsetToPos(to),
    text: insert,
  }));
  // The selections go with the changes, since Obsidian may add changes of its own, as when it pads a table's column.
  // An origin keeps the history from joining this to the typing before it.
  editor.transaction({ changes: positioned, selections: ranges }, "inkmark");
}

/**
 * Applies an edit without scrolling. It goes to CodeMirror directly where it can, because `Editor` scrolls to the
 * cursor, and in Live Preview passes a filter that drops or cuts changes to the frontmatter.
 */
export function applyInPlace(editor: Editor, edit: EditorChanges): void {
  const view = viewOf(editor);
  if (view && alters(view.state.doc, edit.changes)) {
    const ranges = edit.selections?.map(({ anchor, head }) => EditorSelection.range(anchor, head));
    const selection = ranges?.length ? EditorSelection.create(ranges) : undefined;
    view.dispatch({ changes: sortChanges(edit.changes), selection, userEvent: "inkmark", filter: false });
  } else applyInEditor(editor, edit);
}
