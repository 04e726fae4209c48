// The cursor never stands inside a fold. A chip is one step, and markup that shows nothing is none.
import { EditorSelection, EditorState, type Extension, Prec, type SelectionRange } from "@codemirror/state";
import { Direction, EditorView } from "@codemirror/view";
import { isComposing } from "../../ui/composing";
import { FITS_MARGIN } from "./chip";
import { type Fold, foldAround, foldsIn, showSource } from "./fold-state";

const foldsAt = (state: EditorState, offset: number): Fold[] => foldsIn(state, { from: offset, to: offset });

/** The offset beyond the folds that touch one another on one side of it, for as long as they pass a test. */
export function pastFolds(
  state: EditorState,
  offset: number,
  forward: boolean,
  passes: (fold: Fold) => boolean,
): number {
  const next = foldsAt(state, offset).find((fold) => (forward ? offset < fold.to : fold.from < offset));
  return next && passes(next) ? pastFolds(state, forward ? next.to : next.from, forward, passes) : offset;
}

function outsideFolds(state: EditorState, offset: number, forward: boolean): number {
  const folds = foldsAt(state, offset);
  // The start of an opener's own line is hidden with it.
  const line = folds.find(
    ({ ownLine, role, from, to }) => ownLine && role === "opener" && from <= offset && offset < to,
  );
  if (line)
    return forward || line.from === 0 ? outsideFolds(state, line.to, true) : outsideFolds(state, line.from - 1, false);
  const fold = foldAround(folds, offset);
  return fold ? fold[forward ? "to" : "from"] : offset;
}

/** A cursor goes on in the direction that it came from, and so does a head that was at the fold. Other ends move outwards. */
function settled(state: EditorState, range: SelectionRange, before: SelectionRange): SelectionRange {
  const isOnward = range.head >= before.head;
  const isForward = range.head > range.anchor;
  if (range.empty) {
    const at = outsideFolds(state, range.head, isOnward);
    return at === range.head ? range : EditorSelection.cursor(at, range.assoc, undefined, range.goalColumn);
  }
  const outside = (offset: number, forward: boolean): number =>
    foldAround(foldsAt(state, offset), offset)?.[forward ? "to" : "from"] ?? offset;
  const anchor = outside(range.anchor, !isForward);
  const head = outside(range.head, range.anchor === before.anchor ? isOnward : isForward);
  return anchor === range.anchor && head === range.head ? range : EditorSelection.range(anchor, head, range.goalColumn);
}

const keepOutOfFolds = EditorState.transactionFilter.of((transaction) => {
  const { startState: state, selection, effects } = transaction;
  const opens = transaction.isUserEvent("select.search") || effects.some((effect) => effect.is(showSource));
  if (!selection || transaction.docChanged || opens) return transaction;
  const before = (index: number): SelectionRange => state.selection.ranges[index] ?? state.selection.main;
  const ranges = selection.ranges.map((range, index) => settled(state, range, before(index)));
  if (ranges.every((range, index) => range === selection.ranges[index])) return transaction;
  return [transaction, { selection: EditorSelection.create(ranges, selection.mainIndex) }];
});

function showsChip(view: EditorView, { hasChip, mark }: Fold): boolean {
  return hasChip && !(mark.kind === "change" && view.scrollDOM.hasClass(FITS_MARGIN));
}

/**
 * Moves the cursor over the folds beside it, and then lets the key do as it always does. So Backspace after a chip
 * deletes the last letter of its words, and Ctrl+Backspace the last word.
 */
function stepOverFolds(event: KeyboardEvent, view: EditorView): boolean {
  const { state } = view;
  const deletes = event.key === "Backspace" || event.key === "Delete";
  if (isComposing(event) || (!deletes && event.key !== "ArrowLeft" && event.key !== "ArrowRight")) return false;
  const extend = event.shiftKey && !deletes;
  const ranges = state.selection.ranges.map((range) => {
    if (!range.empty && !extend) return range;
    const forwardKey = view.textDirectionAt(range.head) === Direction.LTR ? "ArrowRight" : "ArrowLeft";
    const forward = event.key === "Delete" || event.key === forwardKey;
    const head = pastFolds(state, range.head, forward, (fold) => deletes || !showsChip(view, fold));
    // At the note's start the key would do nothing, and must not leave the cursor on a hidden line.
    const isHiddenLine = head === 0 && outsideFolds(state, 0, true) > 0;
    return head === range.head || isHiddenLine ? range : EditorSelection.range(extend ? range.anchor : head, head);
  });
  const selection = EditorSelection.create(ranges, state.selection.mainIndex);
  if (!selection.eq(state.selection)) view.dispatch({ selection, filter: false });
  return false;
}

/** A line break at the end of a mark lands after it. From there, Enter also sees the space or the list that follows. */
function enterAfterClosers(event: KeyboardEvent, view: EditorView): boolean {
  const { main, ranges } = view.state.selection;
  if (event.key !== "Enter" || isComposing(event) || !main.empty || ranges.length > 1) return false;
  const closes = ({ role, mark }: Fold): boolean => (role === "closer" || role === "remarks") && mark.kind !== "change";
  const anchor = pastFolds(view.state, main.head, true, closes);
  if (anchor !== main.head) view.dispatch({ selection: { anchor }, filter: false });
  return false;
}

/** A reply or a sync may add to a thread just where the cursor is. */
const leaveGrownFolds = EditorView.updateListener.of(({ docChanged, state, view }) => {
  const { empty, head } = state.selection.main;
  const fold = docChanged && empty && !view.compositionStarted ? foldAround(foldsAt(state, head), head) : undefined;
  if (fold && view.state === state) view.dispatch({ selection: { anchor: fold.to } });
});

export const cursorSteps: Extension = [
  leaveGrownFolds,
  keepOutOfFolds,
  Prec.highest(EditorView.domEventHandlers({ keydown: stepOverFolds })),
  Prec.highest(EditorView.domEventHandlers({ keydown: enterAfterClosers })),
];
