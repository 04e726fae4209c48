// Keeps editing honest around a thread that is folded away.
import {
  EditorSelection,
  EditorState,
  Prec,
  type Extension,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { isEmpty, overlaps, type Range } from "../../core/text/ranges";
import { isFolding, threadsIn } from "./editor-threads";
import { foldsIn, isHidden, reveal } from "./fold-state";
import { withHiddenThread } from "./model/folds";

/** The hidden remarks that a key would remove. Cutting is no loss, since the clipboard gets them. */
function removedUnseen(transaction: Transaction): Range[] {
  const isTyped = transaction.isUserEvent("delete") || transaction.isUserEvent("input");
  if (!transaction.docChanged || !isTyped || transaction.isUserEvent("delete.cut")) return [];
  const state = transaction.startState;
  const removed: Range[] = [];
  transaction.changes.iterChanges((from, to, _, __, inserted) => {
    const isRemoved = (fold: Range): boolean =>
      !isEmpty(fold) &&
      overlaps(fold, { from, to }) &&
      !inserted.toString().includes(state.sliceDoc(fold.from, fold.to));
    const folds = to > from ? foldsIn(state, { from, to }) : [];
    // A cell's own editor has asked already. It hands over its whole text, which must reach the note.
    for (const fold of folds) if (!fold.isInCell && isHidden(state, fold) && isRemoved(fold)) removed.push(fold);
  });
  return removed;
}

/** A click at the end of a mark's text puts the cursor after its chip, where the sentence goes on. */
function pastChip(transaction: Transaction): TransactionSpec | null {
  const { startState: state, selection } = transaction;
  if (!selection?.main.empty || transaction.docChanged || !transaction.isUserEvent("select.pointer")) return null;
  const { head } = selection.main;
  const fold = foldsIn(state, selection.main).find(
    (each) => each.trails && each.from === head && isHidden(state, each),
  );
  return fold ? { selection: selection.replaceRange(EditorSelection.cursor(fold.to), selection.mainIndex) } : null;
}

/** The first key that would remove hidden remarks only shows them. */
const showBeforeRemoving = EditorState.transactionFilter.of((transaction) => {
  const unseen = removedUnseen(transaction);
  if (unseen.length > 0) return { effects: reveal.of(unseen) };
  const moved = pastChip(transaction);
  return moved ? [transaction, moved] : transaction;
});

/** Widens the selection before the editor copies it. */
function takeThreadsAlong(_: ClipboardEvent, view: EditorView): boolean {
  const { state } = view;
  if (!isFolding(state)) return false;
  const ranges = state.selection.ranges.map((selected) => {
    const last = threadsIn(state, { from: selected.to, to: selected.to });
    const { from, to } = last.reduce<Range>(
      (range, { mark, offset }) => withHiddenThread(range, mark, offset),
      selected,
    );
    return to === selected.to ? selected : EditorSelection.range(from, to);
  });
  const selection = EditorSelection.create(ranges, state.selection.mainIndex);
  if (!selection.eq(state.selection)) view.dispatch({ selection });
  return false;
}

export const foldGuards: Extension = [
  showBeforeRemoving,
  Prec.highest(EditorView.domEventHandlers({ copy: takeThreadsAlong, cut: takeThreadsAlong })),
];
