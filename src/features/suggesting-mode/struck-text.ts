// Text that is struck through is deleted already. So Backspace and Delete take the next character that is not, and what is
// typed in it lands after it.
import { EditorState, findClusterBreak, Prec, Transaction } from "@codemirror/state";
import { editedProse } from "../../core/comparing/versions";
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
    const isInput = transaction.isUserEvent("input") && !transaction.isUserEvent("input.type.compose");
    const [change, another] = (isKey || isInput) && isSuggesting(state) ? listOf(transaction.changes) : [];
    const [chunk] = change && !another ? parsedNote(state).chunksIn(change) : [];
    if (!change || !chunk || !oldTextAround(chunk.syntax, change.from - chunk.from)) return transaction;
    const { syntax, from: offset } = parsedNote(state).chunkAround(change);
    const prose = editedProse(syntax, false);
    const at = prose.toProse(change.from - offset);
    if (prose.toProse(change.to - offset) > at) return transaction;
    const other = isKey ? findClusterBreak(prose.text, at, isForward) : at;
    const after = prose.toSource(at, 1);
    const { from, to } =
      other === at
        ? { from: after, to: after }
        : prose.inSource({ from: Math.min(at, other), to: Math.max(at, other) });
    const { insert } = change;
    return {
      changes: { from: from + offset, to: to + offset, insert },
      selection: { anchor: from + offset + insert.length },
      userEvent: transaction.annotation(Transaction.userEvent),
      scrollIntoView: true,
    };
  }),
);
