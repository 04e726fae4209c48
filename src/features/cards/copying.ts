// A copy from Live Preview carries each mark whose words it holds, with its thread.
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Range } from "../../core/text/ranges";
import { copiedSource } from "../../core/writing/clipboard";
import { parsedNote } from "../../render/editor-syntax";
import { asShownIn, cardOptions, chunksOfEditor, isFolding } from "./editor-threads";
import { isHeldIn, isShown } from "./fold-state";

/** With nothing selected, the editor copies the cursors' lines. */
function copiedRanges({ selection, doc }: EditorState): Range[] {
  const selected = selection.ranges.filter(({ empty }) => !empty);
  if (selected.length > 0) return selected;
  return [...new Set(selection.ranges.map(({ head }) => doc.lineAt(head).number))].map((number) => doc.line(number));
}

function sourceOf(state: EditorState, range: Range): string {
  if (isShown(state, range) || chunksOfEditor(state, range).length === 0) return state.sliceDoc(range.from, range.to);
  const { syntax, from: offset } = asShownIn(state, parsedNote(state).chunkAround(range));
  const marks = syntax.marks.filter((mark) => isHeldIn(state.facet(cardOptions)!, syntax, mark));
  return copiedSource(syntax, { from: range.from - offset, to: range.to - offset }, marks);
}

let lastCopy = "";

/** Whether pasted text is what was last copied in Live Preview. */
export const isOwnCopy = (text: string): boolean => text !== "" && text === lastCopy;

export const copying: Extension = EditorView.clipboardOutputFilter.of((text, state) => {
  const ranges = isFolding(state) ? copiedRanges(state) : [];
  // A link or an image that is dragged by itself is not the selection.
  const isSelection = text === ranges.map(({ from, to }) => state.sliceDoc(from, to)).join(state.lineBreak);
  lastCopy = isSelection ? ranges.map((range) => sourceOf(state, range)).join(state.lineBreak) : "";
  return isSelection ? lastCopy : text;
});
