import { EditorSelection, Prec, type EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { syntaxField } from "../../render/editor-syntax";
import { repeatsCloser } from "./model/typing";

function isRepeat(state: EditorState, cursor: number, typed: string): boolean {
  const chunk = state.field(syntaxField, false)?.chunksIn({ from: cursor, to: cursor })[0];
  return !!chunk && repeatsCloser(chunk.syntax, cursor - chunk.from, typed);
}

/** Typing a closer that is already there steps over it, as with a bracket that the editor paired. */
export const closerInput = Prec.high(
  EditorView.inputHandler.of((view, _from, _to, typed) => {
    const { state } = view;
    if ((typed !== ">" && typed !== "}") || view.compositionStarted || state.readOnly) return false;
    if (!state.selection.ranges.every(({ empty, head }) => empty && isRepeat(state, head, typed))) return false;
    // The `=` that was typed just before goes, and the cursor lands after the two characters of the closer.
    const spec = state.changeByRange(({ head }) => ({
      changes: { from: head - 1, to: head },
      range: EditorSelection.cursor(head + 1),
    }));
    view.dispatch(spec, { userEvent: "input.type", scrollIntoView: true });
    return true;
  }),
);
