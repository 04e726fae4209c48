// Text that is struck through is deleted already, so Backspace and Delete pass over it.
import { EditorState, Prec } from "@codemirror/state";
import { oldTextAround } from "../../core/writing/follow-edit";
import { listOf } from "../../render/change-list";
import { parsedNote } from "../../render/editor-syntax";
import { isSuggesting } from "../../render/suggesting";

/** It comes last, and so sees a key's edit before that is mended. */
export const passOverStruckText = Prec.lowest(
  EditorState.transactionFilter.of((transaction) => {
    const { startState: state } = transaction;
    const isForward = transaction.isUserEvent("delete.forward");
    const isKey = (isForward || transaction.isUserEvent("delete.backward")) && state.selection.main.empty;
    if (!isKey || !isSuggesting(state)) return transaction;
    const [change, another] = listOf(transaction.changes);
    const [chunk] = change && !another ? parsedNote(state).chunksIn(change) : [];
    if (!change || !chunk) return transaction;
    const old = oldTextAround(chunk.syntax, change.from - chunk.from);
    if (!old || change.to - chunk.from > old.to) return transaction;
    return { selection: { anchor: chunk.from + old[isForward ? "to" : "from"] }, scrollIntoView: true };
  }),
);
