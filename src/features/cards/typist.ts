// Tells what the user does in an editor from what a sync or a program does, and mends a composition once it has ended.
import { ChangeSet, EditorState, Transaction } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { overlaps } from "../../core/text/ranges";
import { isFolding } from "./editor-threads";
import { foldsIn } from "./fold-state";
import { mendingOf } from "./mending";

class Typist {
  /** The latest key, paste or drop. Obsidian's own handlers of those may not name an event. */
  event: Event | null = null;
  /** Rewriting the text would break a composition, so that is mended as a whole once it has ended. */
  composition: { state: EditorState; changes: ChangeSet } | null = null;
  /** Where the cursor last was. Vim selects what it is about to delete. */
  cursor = 0;
  #frame = 0;

  constructor(private readonly view: EditorView) {}

  update({ startState, changes, transactions, docChanged }: ViewUpdate): void {
    const { composition, view } = this;
    if (view.state.selection.main.empty) this.cursor = view.state.selection.main.head;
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

  /** The browser ends a composition that has to delete a chip, so the selection goes first, as its first step. */
  clearSelection(): void {
    const { state } = this.view;
    const { main } = state.selection;
    if (main.empty || !foldsIn(state, main).some((fold) => overlaps(fold, main))) return;
    this.composition = { state, changes: state.changes() };
    this.view.dispatch(state.replaceSelection(""), { userEvent: "input.type.compose.start", filter: false });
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
      // The history joins this event to the composition. Even with nothing to mend, it lets the folds be drawn anew.
      view.dispatch({ ...mending, userEvent: "input.type.compose", filter: false });
    });
  }
}

function remember(this: Typist, event: Event): void {
  this.event = event;
}

export const typist = ViewPlugin.define((view) => new Typist(view), {
  eventObservers: {
    keydown: remember,
    paste: remember,
    drop: remember,
    cut: remember,
    compositionstart() {
      this.clearSelection();
    },
  },
});
