// Says that a thread went with the text that was deleted, since it was folded away, and offers to bring both back.
import { type ChangeSet, StateEffect } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Notice } from "obsidian";
import { isDoneSign } from "../../core/syntax/thread";
import type { MarkNode } from "../../core/syntax/types";
import { t } from "../../i18n";
import { isSuggesting } from "../../render/suggesting";
import { offerUndo } from "../../vault/undo-notice";
import { cardComments } from "./model/thread";

/** `undo` takes the whole edit back. */
export const threadsRemoved = StateEffect.define<{ marks: readonly MarkNode[]; undo: ChangeSet }>();

class RemovalNotice {
  /** What takes the deletion back, kept up with whatever has been typed since. */
  #offer: { notice: Notice; undo: ChangeSet } | null = null;

  constructor(private readonly view: EditorView) {}

  update({ transactions }: ViewUpdate): void {
    for (const transaction of transactions) {
      const { changes, effects } = transaction;
      // After a cut, the paste has brought the thread back.
      if (transaction.isUserEvent("undo") || transaction.isUserEvent("input.paste")) this.destroy();
      if (this.#offer) this.#offer.undo = this.#offer.undo.map(changes);
      const removal = effects.find((effect) => effect.is(threadsRemoved))?.value;
      const count = removal?.marks.flatMap(cardComments).filter((comment) => !isDoneSign(comment)).length;
      // In suggesting mode, cut words stay in the note, struck through, and their thread with them.
      if (!removal || !count || isSuggesting(transaction.startState)) continue;
      this.destroy();
      const removed = t("{count} comments", { count });
      const message = transaction.isUserEvent("delete.cut")
        ? t("Cut {removed} with the text.", { removed })
        : t("Removed {removed}.", { removed });
      this.#offer = { notice: offerUndo(message, () => this.#undo()), undo: removal.undo };
    }
  }

  destroy(): void {
    this.#offer?.notice.hide();
    this.#offer = null;
  }

  #undo(): void {
    const changes = this.#offer?.undo;
    this.#offer = null;
    if (changes) this.view.dispatch({ changes, userEvent: "inkmark", filter: false });
  }
}

export const removalNotices = ViewPlugin.define((view) => new RemovalNotice(view));
