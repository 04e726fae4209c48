// Mends what the user does in Live Preview, within the same transaction and so the same undo step.
import { EditorState, type Extension, findClusterBreak, Transaction } from "@codemirror/state";
import { subtract } from "../../core/text/ranges";
import type { Removal } from "../../core/writing/follow-edit";
import { isInnerEditorFocused } from "../../render/cell-editor";
import { editorOfState } from "../../render/editor-of-state";
import { pastFolds } from "./cursor-steps";
import { isFolding } from "./editor-threads";
import { foldsIn } from "./fold-state";
import { formerSpellings, listOf, mendingOf } from "./mending";
import { removalNotices } from "./removal-notice";
import { typist } from "./typist";

function removalBy(transaction: Transaction): Removal {
  if (transaction.isUserEvent("delete.cut") || transaction.isUserEvent("move.drop")) return "with-words";
  const isKey = transaction.isUserEvent("delete.backward") || transaction.isUserEvent("delete.forward");
  return isKey && transaction.startState.selection.main.empty ? "never" : "with-chip";
}

/** A key that would delete nothing but hidden markup, as Vim's `x` on a chip would, deletes the character beyond it. */
function aimedAtProse(transaction: Transaction, cursor: number): Transaction {
  const { startState: state } = transaction;
  const [change, another] = listOf(transaction.changes);
  // A chip that the user has selected is what they mean to delete.
  const isMeant = transaction.isUserEvent("delete") && removalBy(transaction) !== "never";
  if (!change || another || change.insert !== "" || isMeant) return transaction;
  if (subtract(change, foldsIn(state, change)).length > 0) return transaction;
  const forward = change.to > cursor;
  const at = pastFolds(state, change[forward ? "to" : "from"], forward, () => true);
  const line = state.doc.lineAt(at);
  const other = line.from + findClusterBreak(line.text, at - line.from, forward);
  const [from, to] = [Math.min(at, other), Math.max(at, other)];
  const userEvent = transaction.annotation(Transaction.userEvent);
  return state.update({ changes: { from, to }, selection: { anchor: from }, userEvent, filter: false });
}

const mendFilter = EditorState.transactionFilter.of((typed) => {
  const { startState: state } = typed;
  const view = typed.docChanged && isFolding(state) ? editorOfState(state) : undefined;
  const user = view?.plugin(typist);
  // A cell's own editor has mended its text already.
  if (!view || !user?.isByUser(typed) || isInnerEditorFocused(view)) return typed;
  if (view.compositionStarted || user.composition) return typed;
  const transaction = aimedAtProse(typed, user.cursor);
  const mending = mendingOf(state, transaction.changes, transaction.newSelection, removalBy(transaction));
  return mending ? [transaction, { ...mending, sequential: true }] : transaction;
});

export const mendTyping: Extension = [formerSpellings, typist, mendFilter, removalNotices];
