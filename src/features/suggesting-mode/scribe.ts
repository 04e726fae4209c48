// Writes an editor's unwritten typing as tracked changes, when the writer pauses or moves on.
import { isolateHistory, redoDepth } from "@codemirror/commands";
import { ChangeSet, EditorSelection, type Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { editorInfoField, Notice, TFile } from "obsidian";
import { trackEdit } from "../../core/comparing/compare";
import { whyUntracked } from "../../core/comparing/outcome";
import type { Untracked } from "../../core/comparing/track";
import type { Voice } from "../../core/edits/threads";
import { isProse } from "../../core/syntax/block-content";
import type { Chunk } from "../../core/syntax/chunks";
import { sentences, t } from "../../i18n";
import { isInnerEditorFocused, outerEditorOf } from "../../render/cell-editor";
import { parsedNote } from "../../render/editor-syntax";
import { Journal } from "./journal";
import { isHalfTyped } from "./model/unwritten";
import { removesMarkup, typedPartOf, typingWritten, unwrittenTyping } from "./typing";
import { userInput } from "./user-input";

const PAUSE_MS = 1000;
/** How soon it looks again, if it has to wait for a button, an input method or a list of suggestions. */
const RETRY_MS = 100;

export interface ScribeServices {
  voice(): Voice;
  journal: Journal;
  /** Every scribe that is at work. */
  scribes: Set<Scribe>;
}

/** A list of links or tags to choose from remembers where its query stands. */
const isSuggestOpen = (view: EditorView): boolean => view.dom.doc.querySelector(".suggestion-container") !== null;

export class Scribe {
  #timer = 0;
  /** The note whose typing is in the journal. By the time that the editor closes, its view may name another. */
  #journaled: TFile | null = null;
  #deletesForward = false;
  #hasToldOfProperties = false;

  constructor(
    private readonly view: EditorView,
    private readonly services: ScribeServices,
  ) {
    services.scribes.add(this);
  }

  update({ state, startState, transactions, docChanged, selectionSet, focusChanged }: ViewUpdate): void {
    const back = state.field(unwrittenTyping);
    if (back !== startState.field(unwrittenTyping, false)) this.#updateJournal(back);
    if (!back) return this.#cancel();
    if (docChanged) this.#deletesForward = transactions.some((each) => each.isUserEvent("delete.forward"));
    // Writing would empty the list of steps to redo, so while there are any it waits until the writer goes on.
    const hasMoreToRedo = (each: Transaction): boolean =>
      each.isUserEvent("undo") || (each.isUserEvent("redo") && redoDepth(state) > 0);
    if (transactions.some(hasMoreToRedo)) this.#cancel();
    else if (docChanged) this.#after(transactions.some(removesMarkup) ? 0 : PAUSE_MS, true);
    else if ((selectionSet || focusChanged) && this.#hasMovedOn(back)) this.#after(0, false);
  }

  /** No transaction can start any more, so the journal's record is used at once. */
  destroy(): void {
    this.#cancel();
    this.services.scribes.delete(this);
    if (this.#journaled) this.services.journal.settleSoon(this.#journaled);
  }

  write(): void {
    const { view } = this;
    const { state } = view;
    this.#cancel();
    if (!state.field(unwrittenTyping, false)) return;
    const part = typedPartOf(state);
    const noteText = (): string => state.field(unwrittenTyping)!.apply(state.doc).toString();
    const tracking = { voice: this.services.voice(), keeps: "now", ignoresPadding: true } as const;
    const tracked = part && trackEdit(part.old, part.now, { ...tracking, edited: part.edited, noteText });
    const offset = part?.offset ?? 0;
    const written = tracked?.changesFrom("now") ?? [];
    const changes = state.changes(
      written.map(({ from, to, insert }) => ({ from: from + offset, to: to + offset, insert })),
    );
    const ranges = state.selection.ranges.map((range) =>
      range.empty
        ? EditorSelection.cursor(changes.mapPos(range.head, this.#deletesForward ? 1 : -1), range.assoc)
        : range.map(changes),
    );
    view.dispatch({
      changes,
      selection: changes.empty ? undefined : EditorSelection.create(ranges, state.selection.mainIndex),
      annotations: [typingWritten.of(true), isolateHistory.of("after")],
      // The history joins this event to the one before it, so that Undo takes back the typing with its markup.
      userEvent: "input.type.compose",
      filter: false,
    });
    if (!outerEditorOf(view)) this.#tell(tracked?.untracked ?? [], state.doc.lineAt(offset).number - 1);
  }

  #tell(untracked: readonly Untracked[], linesAbove: number): void {
    for (const each of untracked) {
      if (each.cause === "properties" && this.#hasToldOfProperties) continue;
      this.#hasToldOfProperties ||= each.cause === "properties";
      new Notice(
        sentences(whyUntracked({ ...each, line: each.line + linesAbove }), t("Your edit stands as you typed it.")),
      );
    }
  }

  #hasFocus(): boolean {
    return this.view.hasFocus || isInnerEditorFocused(this.view);
  }

  /** A selection counts, since a command may be about to mark it. */
  #hasMovedOn(back: ChangeSet): boolean {
    const { selection, doc } = this.view.state;
    const line = doc.lineAt(selection.main.head);
    return !this.#hasFocus() || !selection.main.empty || !back.touchesRange(line.from, line.to);
  }

  #after(delay: number, isPause: boolean): void {
    this.#cancel();
    this.#timer = window.setTimeout(() => this.#writeIfFree(isPause), delay);
  }

  #cancel(): void {
    window.clearTimeout(this.#timer);
  }

  #writeIfFree(isPause: boolean): void {
    const { view } = this;
    const { head } = view.state.selection.main;
    // A cell's editor writes its own typing. An edit of the note would close it.
    const isBusy =
      view.compositionStarted || (view.hasFocus && view.plugin(userInput)?.isPressing) || isInnerEditorFocused(view);
    if (isBusy || (view.hasFocus && isSuggestOpen(view))) return this.#after(RETRY_MS, isPause);
    const [chunk] = parsedNote(view.state).chunksIn({ from: head, to: head });
    const isInBlock = !!chunk && view.hasFocus && isHalfTyped(chunk.syntax, head - chunk.from);
    // From line to line of one code block is no moving on.
    const isInTypedBlock = isInBlock && (isPause || this.#sharesBlock(chunk, head));
    if (!isInTypedBlock) this.write();
  }

  #sharesBlock({ syntax, from: offset }: Chunk, at: number): boolean {
    const block = syntax.blockAt(at - offset);
    const back = this.view.state.field(unwrittenTyping);
    return !!block && !isProse(block) && !!back?.touchesRange(block.from + offset, block.to + offset);
  }

  #updateJournal(back: ChangeSet | null): void {
    const { state } = this.view;
    const info = state.field(editorInfoField, false);
    const { journal } = this.services;
    if (!info?.file || outerEditorOf(this.view)) return;
    if (back) journal.record(info.file, state.doc, back);
    else if (this.#journaled) journal.closeWhenSaved(info);
    this.#journaled = back && info.file;
  }
}
