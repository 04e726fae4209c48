// Mends what the user does in Live Preview, within the same transaction and so the same undo step.
import { EditorState, type Extension } from "@codemirror/state";
import { isInnerEditorFocused } from "../../render/cell-editor";
import { editorOfState } from "../../render/editor-of-state";
import { isFolding } from "./editor-threads";
import { formerSpellings, meantCursor, mendingOf } from "./mending";
import { redirected, removalBy } from "./redirects";
import { removalNotices } from "./removal-notice";
import { typist } from "./typist";

const mendFilter = EditorState.transactionFilter.of((typed) => {
  const { startState: state } = typed;
  const view = typed.docChanged && isFolding(state) ? editorOfState(state) : undefined;
  const user = view?.plugin(typist);
  // A cell's own editor has mended its text already.
  if (!view || !user?.isByUser(typed) || isInnerEditorFocused(view)) return typed;
  if (view.compositionStarted || user.composition) return typed;
  const transaction = redirected(typed, user.cursor);
  // Lines that are moved whole, with their hidden lines, need no mending.
  if (transaction !== typed && typed.isUserEvent("move.line")) return transaction;
  const mending = mendingOf(state, transaction.changes, transaction.newSelection, removalBy(transaction));
  return mending ? [transaction, { ...mending, sequential: true }] : transaction;
});

export const mendTyping: Extension = [formerSpellings, meantCursor, typist, mendFilter, removalNotices];
