// Runs `keepThreads` on what the user does in Live Preview, within the same transaction and so the same undo step.
import {
  ChangeSet,
  EditorSelection,
  EditorState,
  type Extension,
  findClusterBreak,
  StateEffect,
  StateField,
  Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { hasClue } from "../../core/syntax/clues";
import { mayCloseChange } from "../../core/syntax/critic-changes";
import { contains, hullOf, type Range, subtract } from "../../core/text/ranges";
import type { TextChange } from "../../core/text/text-change";
import type { Removal } from "../../core/writing/follow-edit";
import type { Delimiters } from "../../core/writing/held-mark";
import { hiddenPartsOf } from "../../core/writing/hidden-parts";
import { keepThreads } from "../../core/writing/keep-threads";
import { isInnerEditorFocused } from "../../render/cell-editor";
import { editorOfState } from "../../render/editor-of-state";
import { parsedNote } from "../../render/editor-syntax";
import { pastFolds } from "./cursor-steps";
import { asShownIn, cardOptions, chunksOfEditor, isFolding } from "./editor-threads";
import { foldsIn, isHeldIn, isShown } from "./fold-state";
import { removalNotices, threadsRemoved } from "./removal-notice";

const converted = StateEffect.define<[id: string, former: Delimiters]>();

/** How the marks that typing has turned into ranges were spelled, so that they can be spelled so again. */
const formerSpellings = StateField.define<ReadonlyMap<string, Delimiters>>({
  create: () => new Map(),
  update(former, { effects }) {
    const added = effects.flatMap((effect) => (effect.is(converted) ? [effect.value] : []));
    return added.length > 0 ? new Map([...former, ...added]) : former;
  },
});

function listOf(changes: ChangeSet): TextChange[] {
  const list: TextChange[] = [];
  changes.iterChanges((from, to, _, __, inserted) => list.push({ from, to, insert: inserted.toString() }));
  return list;
}

/** What has to follow an edit of a state, in the offsets of the text that the edit gives. Null if nothing has to. */
function mendingOf(
  state: EditorState,
  edit: ChangeSet,
  selection: EditorSelection,
  removal: Removal,
): TransactionSpec | null {
  const changes = listOf(edit);
  if (changes.length === 0) return null;
  const edited = hullOf(changes);
  const chunks = chunksOfEditor(state, { from: Math.max(0, edited.from - 2), to: edited.to + 2 });
  const isPasted = changes.some(({ insert }) => hasClue(insert) || mayCloseChange(insert));
  if (chunks.length === 0 || (!isPasted && foldsIn(state, hullOf(chunks)).length === 0)) return null;

  const { syntax, from: offset, to: end } = asShownIn(state, parsedNote(state).chunkAround(edited));
  const options = state.facet(cardOptions)!;
  const isInPart = ({ from, to }: Range): boolean => from >= offset && to <= edit.mapPos(end, 1);
  const inPart = selection.ranges.filter(isInPart);
  const mending = keepThreads(syntax, {
    changes: changes.map(({ from, to, insert }) => ({ from: from - offset, to: to - offset, insert })),
    selections: inPart.map(({ anchor, head }) => ({ anchor: anchor - offset, head: head - offset })),
    cursors: state.selection.ranges.map(({ head }) => head - offset).filter((at) => at >= 0 && at <= end - offset),
    removal,
    trims: false,
    former: state.field(formerSpellings),
    noteText: () => state.doc.toString(),
    isHeld: (source, mark) =>
      isHeldIn(options, source, mark) &&
      (source !== syntax ||
        !hiddenPartsOf(source, mark).some(({ from, to }) => isShown(state, { from: from + offset, to: to + offset }))),
  });

  const added = ChangeSet.of(
    mending.changes.map(({ from, to, insert }) => ({ from: from + offset, to: to + offset, insert })),
    edit.newLength,
  );
  const ranges = selection.ranges.map((range) => {
    const moved = mending.selections[inPart.indexOf(range)];
    return moved ? EditorSelection.range(moved.anchor + offset, moved.head + offset) : range.map(added);
  });
  const mended = EditorSelection.create(ranges, selection.mainIndex);
  // A cut is no loss, since the clipboard has the thread.
  const lost = removal === "with-words" ? [] : mending.removed;
  if (added.empty && mended.eq(selection) && lost.length === 0) return null;
  const effects: StateEffect<unknown>[] = mending.converted.map((each) => converted.of(each));
  if (lost.length > 0) effects.push(threadsRemoved.of({ marks: lost, undo: edit.compose(added).invert(state.doc) }));
  return { changes: added, selection: mended, effects };
}

function removalBy(transaction: Transaction): Removal {
  if (transaction.isUserEvent("delete.cut") || transaction.isUserEvent("move.drop")) return "with-words";
  const isKey = transaction.isUserEvent("delete.backward") || transaction.isUserEvent("delete.forward");
  return isKey && transaction.startState.selection.main.empty ? "never" : "with-chip";
}

/** A key that would delete nothing but hidden markup, as Vim's `x` on a chip would, deletes the character beyond it. */
function aimedAtProse(transaction: Transaction): Transaction {
  const { startState: state } = transaction;
  const { main } = state.selection;
  const [change, another] = listOf(transaction.changes);
  if (!change || another || change.insert !== "" || !main.empty) return transaction;
  const folds = foldsIn(state, change);
  if (
    subtract(change, folds).length > 0 ||
    folds.some((fold) => fold.hasChip && contains(change, fold) && removalBy(transaction) !== "never")
  )
    return transaction;
  const forward = change.to > main.head;
  const at = pastFolds(state, main.head, forward, () => true);
  const line = state.doc.lineAt(at);
  const isAtEdge = at === (forward ? line.to : line.from);
  const other = isAtEdge ? at : line.from + findClusterBreak(line.text, at - line.from, forward);
  const [from, to] = [Math.min(at, other), Math.max(at, other)];
  const userEvent = transaction.annotation(Transaction.userEvent);
  return state.update({ changes: { from, to }, selection: { anchor: from }, userEvent, filter: false });
}

/** Follows the keys and an input method in one editor. */
class Typist {
  /** The latest key, paste or drop. Obsidian's own handlers of those may not name an event. */
  event: Event | null = null;
  /** Rewriting the text would break a composition, so that is mended as a whole once it has ended. */
  composition: { state: EditorState; changes: ChangeSet } | null = null;
  #frame = 0;

  constructor(private readonly view: EditorView) {}

  update({ startState, changes, transactions, docChanged }: ViewUpdate): void {
    const { composition, view } = this;
    if (!docChanged || (!composition && !view.compositionStarted)) return;
    if (!transactions.every((each) => !each.docChanged || this.isByUser(each))) this.composition = null;
    else {
      this.composition = {
        state: composition?.state ?? startState,
        changes: composition?.changes.compose(changes) ?? changes,
      };
      this.#mendWhenComposed();
    }
  }

  destroy(): void {
    this.view.dom.win.cancelAnimationFrame(this.#frame);
  }

  isByUser(transaction: Transaction): boolean {
    if (transaction.annotation(Transaction.remote)) return false;
    const event = transaction.annotation(Transaction.userEvent);
    if (event !== undefined) return /^(?:input|delete|move|paste)\b/.test(event) && !event.startsWith("input.replace");
    return this.event !== null && this.event.eventPhase !== Event.NONE;
  }

  #mendWhenComposed(): void {
    const { view } = this;
    view.dom.win.cancelAnimationFrame(this.#frame);
    this.#frame = view.dom.win.requestAnimationFrame(() => {
      if (view.compositionStarted) return this.#mendWhenComposed();
      const { composition } = this;
      this.composition = null;
      if (!composition || !isFolding(view.state)) return;
      const mending = mendingOf(composition.state, composition.changes, view.state.selection, "with-chip");
      // The history joins this event to the composition.
      if (mending) view.dispatch({ ...mending, userEvent: "input.type.compose", filter: false });
    });
  }
}

function remember(this: Typist, event: Event): void {
  this.event = event;
}

const typist = ViewPlugin.define((view) => new Typist(view), {
  eventObservers: { keydown: remember, paste: remember, drop: remember, cut: remember },
});

const mendFilter = EditorState.transactionFilter.of((typed) => {
  const { startState: state } = typed;
  const view = typed.docChanged && isFolding(state) ? editorOfState(state) : undefined;
  const user = view?.plugin(typist);
  // A cell's own editor has mended its text already.
  if (!view || !user?.isByUser(typed) || isInnerEditorFocused(view)) return typed;
  if (view.compositionStarted || user.composition) return typed;
  const transaction = aimedAtProse(typed);
  const mending = mendingOf(state, transaction.changes, transaction.newSelection, removalBy(transaction));
  return mending ? [transaction, { ...mending, sequential: true }] : transaction;
});

export const mendTyping: Extension = [formerSpellings, typist, mendFilter, removalNotices];
