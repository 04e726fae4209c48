// A cut through a mark leaves its thread behind, and makes two of an annotation or a change. Pasting a cut
// straight back therefore takes the cut back, and every mark has the words that it had.
import { type ChangeSet, StateField, type Transaction, type TransactionSpec } from "@codemirror/state";
import { hullOf, subtract } from "../../core/text/ranges";
import { listOf } from "../../render/change-list";
import { copiedSourceOf } from "./copying";
import { isFolding } from "./editor-threads";
import { foldsIn } from "./fold-state";

interface LastCut {
  /** What pasting it inserts. */
  source: string;
  undo: ChangeSet;
  /** Where it left the cursor. */
  gap: number;
  /** Where the cut text ended. */
  end: number;
}

/** Null once the note has been edited again. */
export const lastCut = StateField.define<LastCut | null>({
  create: () => null,
  update(cut, transaction) {
    const { startState: state, changes, newSelection } = transaction;
    if (changes.empty) return cut;
    const isCut = transaction.isUserEvent("delete.cut") && isFolding(state) && state.selection.ranges.length === 1;
    const source = isCut ? copiedSourceOf(state) : undefined;
    if (source === undefined) return null;
    return { source, undo: changes.invert(state.doc), gap: newSelection.main.head, end: state.selection.main.to };
  },
});

/** What to do instead of an edit that puts the last cut where it was. Null for any other edit. */
export function pastedBack({ startState: state, changes }: Transaction): TransactionSpec | null {
  const cut = state.field(lastCut);
  const [paste, another] = listOf(changes);
  // A line that was cut without a selection is pasted with a line break.
  if (!cut || !paste || another || ![cut.source, `${cut.source}\n`].includes(paste.insert)) return null;
  const between = hullOf([paste, { from: cut.gap, to: cut.gap }]);
  if (between.from < between.to && subtract(between, foldsIn(state, between)).length > 0) return null;
  return { changes: cut.undo, selection: { anchor: cut.end }, userEvent: "input.paste", scrollIntoView: true };
}
