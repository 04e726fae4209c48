// Mends what the user does in Live Preview, within the same transaction and so the same undo step.
import { EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { isInnerEditorFocused } from "../../render/cell-editor";
import { editorOfState } from "../../render/editor-of-state";
import { isFolding } from "./editor-threads";
import { foldsIn } from "./fold-state";
import { formerSpellings, meantCursor, mendingOf, waitAfterUndo } from "./mending";
import { lastCut, pastedBack } from "./paste-back";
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
  const takenBack = pastedBack(typed);
  if (takenBack) return takenBack;
  const transaction = redirected(typed, user.cursor);
  // Lines that are moved whole, with their hidden lines, need no mending.
  if (transaction !== typed && typed.isUserEvent("move.line")) return transaction;
  const mending = mendingOf(state, transaction.changes, transaction.newSelection, removalBy(transaction));
  return mending ? [transaction, { ...mending, sequential: true }] : transaction;
});

/**
 * The editor works out what was typed by comparing the page with the note. Where the browser has deleted only some of a
 * fold's elements, that takes bits of hidden markup for typed text. Beside a chip, the browser also keeps a line break that
 * is typed over. So typing over a selection that touches a fold is not left to the browser.
 */
const typeOverFolds = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    const { state } = view;
    const { main } = state.selection;
    if (inputType !== "insertText" || !data || isComposing || main.empty || !isFolding(state)) return false;
    if (isInnerEditorFocused(view) || foldsIn(state, main).length === 0) return false;
    const typing = (): Transaction =>
      state.update(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, main.from, main.to, data, typing)))
      view.dispatch(typing());
    return true;
  },
});

export const mendTyping: Extension = [
  formerSpellings,
  meantCursor,
  lastCut,
  waitAfterUndo,
  typist,
  typeOverFolds,
  mendFilter,
  removalNotices,
];
