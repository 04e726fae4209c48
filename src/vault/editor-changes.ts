// Puts changes into an editor, unchecked. Only the writer and the undoing of its edits use this.
import { EditorSelection } from "@codemirror/state";
import type { Editor, EditorPosition, EditorRange } from "obsidian";
import type { Edit } from "../core/guard/edit";
import { applyChanges, sortChanges, type Change } from "../core/text/changes";
import { Lines } from "../core/text/lines";
import type { Selection } from "../core/text/selections";
import { viewOf } from "./editor-view";

/** What the editor needs of an edit. */
type EditorChanges = Pick<Edit, "changes" | "selections">;

export function alters(text: string, changes: readonly Change[]): boolean {
  return applyChanges(text, changes) !== text;
}

/** Applies an edit that was computed from `text`, the editor's current text, as one undo step. */
export function applyInEditor(editor: Editor, text: string, { changes, selections }: EditorChanges): void {
  const edited = applyChanges(text, changes);
  const ranges = selections?.length ? rangesIn(edited, selections) : undefined;
  if (edited === text) {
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

/** Selections as lines and columns of a text that the editor does not hold yet. `from` is the anchor. */
function rangesIn(text: string, selections: readonly Selection[]): EditorRange[] {
  const lines = new Lines(text);
  const position = (offset: number): EditorPosition => {
    const line = lines.lineAt(offset);
    // The first line starts at 0 for the editor even if a byte order mark stands there.
    return { line, ch: line === 0 ? offset : offset - lines.start(line) };
  };
  return selections.map(({ anchor, head }) => ({ from: position(anchor), to: position(head) }));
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
