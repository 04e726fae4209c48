// Remembers the last time that something outside Obsidian rewrote each open note. Nobody is told, since most are a sync.
import { ChangeSet, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { editorInfoField, TFile } from "obsidian";
import { differingWords } from "../../core/comparing/word-diff";
import { outerEditorOf } from "../../render/cell-editor";

/** An agent saves many times. Writes that are this close, with no typing in between, are one rewrite. */
const ONE_REWRITE_MS = 5 * 60_000;

interface OutsideRewrite {
  before: Text;
  after: Text;
  time: number;
  /** The note before its changes were written. Nothing is left to review until an Undo brings that back. */
  reviewedFrom?: string;
}

export class Rewrites {
  readonly #last = new WeakMap<TFile, OutsideRewrite>();

  /** What the user last made of each note. It reaches the note's other tabs in the way that a sync does. */
  readonly #typed = new WeakMap<TFile, Text>();

  readonly extension = EditorView.updateListener.of(({ transactions, view }) => {
    for (const transaction of transactions.filter(({ docChanged }) => docChanged)) {
      const { startState, newDoc } = transaction;
      const file = startState.field(editorInfoField, false)?.file;
      if (!file || outerEditorOf(view)) continue;
      const last = this.#last.get(file);
      if (last?.reviewedFrom?.length === newDoc.length && last.reviewedFrom === newDoc.toString())
        last.reviewedFrom = undefined;
      if (!transaction.isUserEvent("set")) this.#typed.set(file, newDoc);
      else if (!this.#typed.get(file)?.eq(newDoc)) this.#add(file, startState.doc, newDoc);
    }
  });

  timeOf(file: TFile): number | undefined {
    return this.#last.get(file)?.time;
  }

  markReviewed(file: TFile, text: string): void {
    const rewrite = this.#last.get(file);
    if (rewrite) rewrite.reviewedFrom = text;
  }

  /** The note as it would be without the rewrite. What the user has typed since is in it, and so is no change. */
  without(file: TFile, text: string): string {
    const rewrite = this.#last.get(file);
    const after = rewrite?.after.toString();
    if (!rewrite || after === undefined || (rewrite.reviewedFrom ?? text) !== text) return text;
    if (text === after) return rewrite.before.toString();
    const [back, since] = [rewrite.before.toString(), text].map((other) =>
      ChangeSet.of(differingWords(after, other), after.length),
    );
    return back!.map(since!).apply(since!.apply(rewrite.after)).toString();
  }

  #add(file: TFile, before: Text, after: Text): void {
    const last = this.#last.get(file);
    // A second tab of the note reports the same.
    if (last?.after.eq(after)) return;
    const goesOn =
      last && last.reviewedFrom === undefined && Date.now() - last.time < ONE_REWRITE_MS && last.after.eq(before);
    this.#last.set(file, { before: goesOn ? last.before : before, after, time: Date.now() });
  }
}
