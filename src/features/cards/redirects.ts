// Edits that the editor aims at the source, where the user means the prose. Each is replaced before it is mended.
import { EditorState, findClusterBreak, Transaction, type TransactionSpec } from "@codemirror/state";
import { contains, hullOf, type Range, subtract } from "../../core/text/ranges";
import { oldTextAround, type Removal } from "../../core/writing/follow-edit";
import { listOf } from "../../render/change-list";
import { isSuggesting } from "../../render/suggesting";
import { pastFolds } from "./cursor-steps";
import { chunksOfEditor } from "./editor-threads";
import { foldsIn } from "./fold-state";

function isOneKeyOfDeletion(transaction: Transaction): boolean {
  const isKey = transaction.isUserEvent("delete.backward") || transaction.isUserEvent("delete.forward");
  return isKey && transaction.startState.selection.main.empty;
}

export function removalBy(transaction: Transaction): Removal {
  if (transaction.isUserEvent("delete.cut") || transaction.isUserEvent("move.drop")) return "with-words";
  return isOneKeyOfDeletion(transaction) || isSuggesting(transaction.startState) ? "never" : "with-chip";
}

/** A key that would delete nothing but hidden markup, as Vim's `x` on a chip would, deletes the character beyond it. */
function aimedAtProse(transaction: Transaction, cursor: number): Transaction {
  const { startState: state } = transaction;
  const [change, another] = listOf(transaction.changes);
  // A chip that the user has selected is what they mean to delete.
  const isMeant = transaction.isUserEvent("delete") && !isOneKeyOfDeletion(transaction);
  if (!change || another || change.insert !== "" || isMeant) return transaction;
  if (subtract(change, foldsIn(state, change)).length > 0) return transaction;
  const forward = change.to > cursor;
  const at = pastFolds(state, change[forward ? "to" : "from"], forward, () => true);
  const line = state.doc.lineAt(at);
  const other = line.from + findClusterBreak(line.text, at - line.from, forward);
  const [from, to] = [Math.min(at, other), Math.max(at, other)];
  return instead(transaction, { changes: { from, to }, selection: { anchor: from } });
}

/** Words that are typed into the middle of a change's old text would go with it, so they land just after that text. */
function outsideOldText(transaction: Transaction): Transaction {
  const { startState: state } = transaction;
  const [change, another] = listOf(transaction.changes);
  const [chunk] = change && !another && change.insert.trim() ? chunksOfEditor(state, change) : [];
  const old = chunk && oldTextAround(chunk.syntax, change!.from - chunk.from);
  if (!change || !chunk || !old || change.from <= chunk.from + old.from || change.to >= chunk.from + old.to)
    return transaction;
  const end = chunk.from + old.to;
  const at = foldsIn(state, { from: end, to: end }).find(({ from }) => from === end)?.to;
  if (at === undefined) return transaction;
  const changes = state.changes([
    { from: change.from, to: change.to },
    { from: at, insert: change.insert },
  ]);
  return instead(transaction, { changes, selection: { anchor: changes.mapPos(at, 1) } });
}

/** The lines of a range as they show: with the hidden lines that belong to them, such as those of a heading's range. */
function shownLines(state: EditorState, range: Range): Range {
  const lines = { from: state.doc.lineAt(range.from).from, to: state.doc.lineAt(range.to).to };
  const grown = hullOf([lines, ...foldsIn(state, lines).filter(({ crossesLines }) => crossesLines)]);
  return contains(lines, grown) ? lines : shownLines(state, grown);
}

/** Moving a line swaps it with the next line that shows. */
function movingShownLines(transaction: Transaction): Transaction {
  const { startState: state, newSelection } = transaction;
  const { main, ranges } = state.selection;
  const own = shownLines(state, main);
  const isDown = newSelection.main.head > main.head;
  const beside = isDown ? own.to + 1 : own.from - 1;
  if (
    ranges.length > 1 ||
    foldsIn(state, shownLines(state, hullOf(listOf(transaction.changes)))).every(({ crossesLines }) => !crossesLines)
  )
    return transaction;
  if (beside < 0 || beside > state.doc.length) return instead(transaction, {});
  const other = shownLines(state, { from: beside, to: beside });
  const text = state.sliceDoc(other.from, other.to);
  const changes = isDown
    ? [
        { from: own.from, insert: `${text}\n` },
        { from: own.to, to: other.to },
      ]
    : [
        { from: other.from, to: own.from },
        { from: own.to, insert: `\n${text}` },
      ];
  const shift = (text.length + 1) * (isDown ? 1 : -1);
  return instead(transaction, { changes, selection: { anchor: main.anchor + shift, head: main.head + shift } });
}

function instead(transaction: Transaction, spec: TransactionSpec): Transaction {
  const userEvent = transaction.annotation(Transaction.userEvent);
  return transaction.startState.update({ ...spec, userEvent, scrollIntoView: true, filter: false });
}

/** @param cursor Where the cursor last was. */
export function redirected(transaction: Transaction, cursor: number): Transaction {
  if (transaction.isUserEvent("move.line")) return movingShownLines(transaction);
  return outsideOldText(aimedAtProse(transaction, cursor));
}
