// Remembers what the note was before the typing that has not been written as changes yet.
import { invertedEffects } from "@codemirror/commands";
import {
  Annotation,
  ChangeSet,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
  Transaction,
} from "@codemirror/state";
import { cleanText } from "../../core/clean/clean-text";
import { lengthOf } from "../../core/comparing/hunks";
import { differingWords } from "../../core/comparing/word-diff";
import { hasClue } from "../../core/syntax/clues";
import { holdsCriticDelimiter } from "../../core/syntax/critic-delimiters";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { contains, hullOf, isEmpty, type Range } from "../../core/text/ranges";
import { applyChanges, invert, type TextChange } from "../../core/text/text-change";
import { hiddenPartsIn, isHeld } from "../../core/writing/hidden-parts";
import { listOf } from "../../render/change-list";
import { editorOfState, editorTracker } from "../../render/editor-of-state";
import { parsedNote } from "../../render/editor-syntax";
import { isSuggesting } from "../../render/suggesting";
import { userInput } from "./user-input";

/** Marks the transaction that writes the typing as changes. */
export const typingWritten = Annotation.define<true>();

/** Undo and Redo bring back a text that was there before, and with this what was unwritten in it. */
const restored = StateEffect.define<TextChange[]>({
  map: (changes, mapping) =>
    changes
      .filter(({ to }) => to <= mapping.length)
      .map(({ from, to, insert }) => ({ from: mapping.mapPos(from, -1), to: mapping.mapPos(to, -1), insert })),
});

/** Undoing what came from a sync or another tab is an edit of the user's own. */
const undoesOthers = StateEffect.define<null>();

const isFromHistory = (transaction: Transaction): boolean =>
  transaction.isUserEvent("undo") || transaction.isUserEvent("redo");

/** Whether a transaction deletes markup, which then has to be put back around the struck text. */
export function removesMarkup({ changes, startState }: Transaction): boolean {
  const removed = listOf(changes).map(({ from, to }) => startState.sliceDoc(from, to));
  return removed.some((text) => hasClue(text) || holdsCriticDelimiter(text));
}

/** Bold changes the text however the pending changes are decided. Marking, suggesting and deciding do not. */
function changesText({ changes, startState, newDoc }: Transaction): boolean {
  const { syntax, from, to } = parsedNote(startState).chunkAround(hullOf(listOf(changes)));
  const after = new NoteSyntax(newDoc.sliceString(from, changes.mapPos(to, 1)), syntax.atNoteStart, syntax.outer);
  return (["accept", "reject"] as const).every((decision) => {
    const options = { changes: decision, keepsHighlights: false };
    return cleanText(syntax, options).trim() !== cleanText(after, options).trim();
  });
}

/** Whoever types inside a thread's source, or a change's delimiter, edits the review and not the text. */
function editsMarkup({ changes, startState }: Transaction): boolean {
  return listOf(changes).every((change) =>
    parsedNote(startState)
      .chunksIn(change)
      .some(({ syntax, from: offset }) => {
        const here = { from: change.from - offset, to: change.to - offset };
        const marks = syntax.marksToDraw(here).filter((mark) => mark.kind === "comment" || isHeld(mark));
        const isInside = (part: Range): boolean =>
          contains(part, here) &&
          (isEmpty(here) ? part.from < here.from && here.to < part.to : lengthOf(here) < lengthOf(part));
        return hiddenPartsIn(syntax, marks).some(isInside);
      }),
  );
}

function isTyping(transaction: Transaction): boolean {
  const { startState: state, changes } = transaction;
  if (!isSuggesting(state) || transaction.annotation(Transaction.remote)) return false;
  if (isFromHistory(transaction)) return transaction.effects.some((effect) => effect.is(undoesOthers));
  const event = transaction.annotation(Transaction.userEvent);
  if (event === "set") return false;
  if (event === "inkmark") return changesText(transaction);
  // Other commands name no event. Unlike a sync, they answer a key or a click, or write at the cursor.
  const isAtCursor = state.selection.ranges.some(({ from, to }) => changes.touchesRange(from, to) === true);
  if (event === undefined && !isAtCursor && !editorOfState(state)?.plugin(userInput)?.isUnderWay) return false;
  return !editsMarkup(transaction);
}

/** A sync arrives as one change from its first difference to its last, which may take in the typing unchanged. */
function wordByWord({ changes, startState }: Transaction): ChangeSet {
  const exact = listOf(changes).flatMap(({ from, to, insert }) =>
    differingWords(startState.sliceDoc(from, to), insert).map((each) => ({
      ...{ from: from + each.from, to: from + each.to },
      insert: each.insert,
    })),
  );
  return startState.changes(exact);
}

/** The changes that lead from the editor's text back to what it was. Null if all typing has been written. */
export const unwrittenTyping = StateField.define<ChangeSet | null>({
  create: () => null,
  update(back, transaction) {
    const { changes, effects, startState, newDoc } = transaction;
    const earlier = effects.findLast((effect) => effect.is(restored))?.value;
    if (earlier)
      return earlier.length > 0
        ? ChangeSet.of(
            earlier.filter(({ to }) => to <= newDoc.length),
            newDoc.length,
          )
        : null;
    if (transaction.annotation(typingWritten)) return null;
    if (changes.empty) return back;
    if (!isTyping(transaction)) return back && back.map(wordByWord(transaction));
    const undone = changes.invert(startState.doc);
    return back ? undone.compose(back) : undone;
  },
});

const remembersInHistory = invertedEffects.of((transaction) => {
  const back = transaction.startState.field(unwrittenTyping, false);
  if (transaction.isUserEvent("set") && !back && isSuggesting(transaction.startState)) return [undoesOthers.of(null)];
  const matters =
    transaction.docChanged && (back || isSuggesting(transaction.startState) || isFromHistory(transaction));
  return matters ? [restored.of(back ? listOf(back) : [])] : [];
});

/** The blocks around the unwritten typing, as they were and as they are. */
export interface TypedPart {
  /** Where both start in the note. */
  offset: number;
  old: NoteSyntax;
  now: NoteSyntax;
  /** What was typed over, in `old`. */
  edited: Range[];
}

export function typedPartOf(state: EditorState): TypedPart | null {
  const back = listOf(state.field(unwrittenTyping) ?? state.changes());
  if (back.length === 0 || parsedNote(state).ignored) return null;
  const { syntax, from: offset } = parsedNote(state).chunkAround(hullOf(back));
  const changes = back.map(({ from, to, insert }) => ({ from: from - offset, to: to - offset, insert }));
  const old = new NoteSyntax(applyChanges(syntax.text, changes), syntax.atNoteStart, syntax.outer);
  return { offset, old, now: syntax, edited: invert(syntax.text, changes) };
}

export const rememberTyping: Extension = [editorTracker, userInput, unwrittenTyping, remembersInHistory];
