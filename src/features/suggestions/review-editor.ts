import { EditorState, type Extension, type Transaction } from "@codemirror/state";
import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { editorEditorField, editorInfoField, MarkdownView, Notice } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { t } from "../../i18n";
import { isInnerEditorFocused, outerEditorOf } from "../../render/cell-editor";
import type { WalkServices } from "../../ui/change-walk";
import { editorOf } from "../../vault/notes";
import { reviewLayoutOf } from "./model/layout";
import { isUnderWay, type Pending, type Suggestion } from "./pending";
import { markChangesInSight, revealFirstChange } from "./review-sight";
import { changesReachInto, reviewField, show, type ShownSuggestion } from "./review-state";
import { Bar } from "./review-widgets";

/** A reply is scrolled to if the cursor is in its passage, or at most this many lines below its bar. */
const LINES_BELOW_BAR = 5;

/** Keeps an editor and the pending suggestions in step. */
class Review {
  #timer = 0;
  readonly #stopListening: (() => void)[];

  constructor(
    private readonly view: EditorView,
    private readonly pending: Pending,
    private readonly services: WalkServices,
  ) {
    this.#stopListening = [pending.changed.on(() => this.#refresh()), pending.revealed.on((it) => this.#reveal(it))];
    this.#refreshSoon();
  }

  update({ state, startState, docChanged, transactions }: ViewUpdate): void {
    markChangesInSight(this.view);
    if (!docChanged) return;
    const { shown } = state.field(reviewField);
    for (const { suggestion, from, to } of shown) suggestion.place = { note: state.doc, from, to };
    // The text may be unharmed, as when sync replaces the whole note, or may have just come back.
    const lost = shown.length < (startState.field(reviewField, false)?.shown.length ?? 0);
    const restored = transactions.some((it) => ["undo", "redo", "set"].some((event) => it.isUserEvent(event)));
    if (lost || (restored && shown.length < this.#suggestions.length)) this.#refreshSoon();
  }

  destroy(): void {
    for (const stop of this.#stopListening) stop();
    window.clearTimeout(this.#timer);
  }

  /** The editor behind a Reading view is not kept up to date, and one that is loading a note still holds the last. */
  get #suggestions(): Suggestion[] {
    const info = this.view.state.field(editorInfoField, false);
    if (!(info instanceof MarkdownView) || !info.file || outerEditorOf(this.view)) return [];
    const suggestions = this.pending.in(info.file);
    return suggestions.length > 0 && info.getMode() === "source" && editorOf(info.app, info.file) ? suggestions : [];
  }

  /** A phone's editor is in use without having the focus. */
  get #isInUse(): boolean {
    const info = this.view.state.field(editorInfoField, false);
    return this.view.hasFocus || (info !== undefined && info === info.app.workspace.getActiveViewOfType(MarkdownView));
  }

  #reveal(suggestion: Suggestion): void {
    if (!this.#isInUse) return;
    this.#refresh();
    revealFirstChange(this.view, suggestion);
  }

  /** An editor takes no transaction while it is being created or updated. */
  #refreshSoon(): void {
    window.clearTimeout(this.#timer);
    if (this.pending.all.length > 0) this.#timer = window.setTimeout(() => this.#refresh());
  }

  #refresh(): void {
    const { view, pending } = this;
    const suggestions = this.#suggestions;
    const before = view.state.field(reviewField).shown;
    if (suggestions.length === 0 && before.length === 0) return;
    const { doc, selection } = view.state;
    const syntax = new NoteSyntax(doc.toString());
    const shown = suggestions.flatMap((suggestion): ShownSuggestion[] => {
      const old = before.find((it) => it.suggestion === suggestion);
      const range = old ?? pending.find(suggestion, syntax.text);
      if (!range) return [];
      const layout = reviewLayoutOf(syntax, range, suggestion.diff);
      const bar = new Bar(suggestion, !layout.inText, pending, this.services);
      return [{ from: range.from, to: range.to, ...layout, suggestion, underReview: !isUnderWay(suggestion), bar }];
    });
    // A reply is scrolled to, unless the writer has moved on.
    const line = (offset: number): number => doc.lineAt(offset).number;
    const cursor = line(selection.main.head);
    const arrived = shown.find(
      (it) =>
        it.underReview &&
        before.some((old) => old.suggestion === it.suggestion && !old.underReview) &&
        cursor >= line(it.from) &&
        cursor <= line(it.barAt) + LINES_BELOW_BAR,
    );
    view.dispatch({ effects: show.of(shown) });
    if (arrived && this.#isInUse) revealFirstChange(view, arrived.suggestion);
  }
}

/** Only the writer's own input is held back. Refusing text from sync or from another pane would lose it. */
function editsReviewedText(transaction: Transaction): boolean {
  const { docChanged, changes, startState } = transaction;
  if (!docChanged || !["input", "delete", "move"].some((event) => transaction.isUserEvent(event))) return false;
  const view = startState.field(editorEditorField, false);
  // A cell has already taken this input, and may pass it on as a rewrite of itself or of the whole table.
  if (view && isInnerEditorFocused(view)) return false;
  const outer = view && outerEditorOf(view)?.state;
  const shown = (outer ?? startState).field(reviewField, false)?.shown.filter((it) => it.underReview) ?? [];
  // A cell's offsets are its own, but the note's cursor follows the cell's.
  const cursor = outer?.selection.main.head;
  return shown.some((it) =>
    cursor === undefined ? changesReachInto(changes, it) : it.from <= cursor && cursor <= it.to,
  );
}

/** Draws suggestions in the editor, and protects the text of those under review. */
export function reviewExtension(pending: Pending, services: WalkServices): Extension {
  let notice: Notice | undefined;
  const protection = EditorState.transactionFilter.of((transaction) => {
    if (pending.all.length === 0 || !editsReviewedText(transaction)) return transaction;
    notice?.hide();
    notice = new Notice(t("This text is under review. Accept or reject the suggestion first."));
    return [];
  });
  const review = ViewPlugin.define((view) => new Review(view, pending, services), {
    eventObservers: { scroll: (_, view) => markChangesInSight(view) },
  });
  return [reviewField, review, protection];
}
