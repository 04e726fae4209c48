import { StateField, type EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { ChunkedNote } from "../core/syntax/chunks";
import type { MarkNode, Range } from "../core/syntax/types";

/** The editor's document, parsed in chunks and kept up to date edit by edit. */
export const syntaxField = StateField.define<ChunkedNote>({
  create: (state) => ChunkedNote.of(state.doc),
  update(note, transaction) {
    if (!transaction.docChanged) return note;
    const changed: Range = { from: transaction.startState.doc.length, to: 0 };
    transaction.changes.iterChangedRanges((from, to) => {
      changed.from = Math.min(changed.from, from);
      changed.to = Math.max(changed.to, to);
    });
    return note.update(transaction.newDoc, changed);
  },
});

/** A table cell that is edited in Live Preview has an editor of its own, which holds only the cell. */
export function isCellEditor(view: EditorView): boolean {
  return view.dom.closest("td, th") !== null;
}

/** The innermost mark at an offset, as its 1-based line and column in the document. */
export function markPositionAt(state: EditorState, offset: number): Pick<MarkNode, "line" | "column"> | null {
  const chunk = state.field(syntaxField, false)?.chunksIn({ from: offset, to: offset })[0];
  const at = offset - (chunk?.from ?? 0);
  const mark = chunk?.syntax.marks.findLast(({ from, end }) => from <= at && at <= end);
  return chunk && mark ? { line: state.doc.lineAt(chunk.from + mark.from).number, column: mark.column } : null;
}
