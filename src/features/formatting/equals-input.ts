import { EditorSelection, Prec, type EditorState, type Extension, type SelectionRange } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Notice } from "obsidian";
import { refusalFor, undeclaredChange } from "../../core/guard/guard";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { TextChange } from "../../core/text/text-change";
import { syntaxField } from "../../render/editor-syntax";
import { wrapInEquals } from "./model/equals";

interface Typed {
  changes: TextChange[];
  range: SelectionRange;
}

/** Parses only the chunks that the selection touches. Where the guard refuses, the selection stays as it is. */
function wrapped(state: EditorState, range: SelectionRange): Typed | null {
  const chunks = range.empty ? undefined : state.field(syntaxField, false)?.chunksIn(range);
  if (!chunks) return null;
  const base = chunks[0]!.from;
  const syntax = new NoteSyntax(state.sliceDoc(base, chunks.at(-1)!.to), base === 0);
  const edit = wrapInEquals(syntax, { anchor: range.anchor - base, head: range.head - base });
  if (!edit) return null;
  const difference = undeclaredChange(syntax, edit);
  if (difference) {
    new Notice(refusalFor(difference.part, state.doc.lineAt(base + difference.at).number).refused);
    return { changes: [], range };
  }
  const { anchor, head } = edit.selections[0]!;
  return {
    changes: edit.changes.map(({ from, to, insert }) => ({ from: base + from, to: base + to, insert })),
    range: EditorSelection.range(base + anchor, base + head),
  };
}

/** Makes `=` wrap a selection, as `*` does. */
export function equalsInput(enabled: () => boolean): Extension {
  const handler = EditorView.inputHandler.of((view, _from, _to, text) => {
    const { state } = view;
    if (text !== "=" || !enabled() || view.compositionStarted || state.readOnly) return false;
    const edits = new Map(state.selection.ranges.map((range) => [range, wrapped(state, range)]));
    if (![...edits.values()].some(Boolean)) return false;
    const spec = state.changeByRange(
      (range) =>
        edits.get(range) ?? {
          changes: { from: range.from, to: range.to, insert: text },
          range: EditorSelection.cursor(range.from + text.length),
        },
    );
    view.dispatch(spec, { userEvent: "input.type", scrollIntoView: true });
    return true;
  });
  // Ahead of Obsidian's own pairing, so that only one of the two acts.
  return Prec.high(handler);
}
