// A copy from Live Preview puts only the prose on the clipboard, since any program may read that. Its source, with the
// marks on its words, is remembered here, and takes the place of that prose when it is pasted into an editor.
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { type App, editorInfoField } from "obsidian";
import { asidesIn } from "../../core/clean/asides";
import { cleanText } from "../../core/clean/clean-text";
import { normalizeLineEnds } from "../../core/text/lines";
import { contains, overlaps, type Range } from "../../core/text/ranges";
import { copiedSource } from "../../core/writing/clipboard";
import { parsedNote } from "../../render/editor-syntax";
import { lastCopy, rememberCopy } from "../../ui/last-copy";
import { asShownIn, cardOptions, chunksOfEditor, isFolding } from "./editor-threads";
import { foldsIn, isHeldIn, isShown } from "./fold-state";

/** With nothing selected, the editor copies the cursors' lines. */
function copiedRanges({ selection, doc }: EditorState): Range[] {
  const selected = selection.ranges.filter(({ empty }) => !empty);
  if (selected.length > 0) return selected;
  return [...new Set(selection.ranges.map(({ head }) => doc.lineAt(head).number))].map((number) => doc.line(number));
}

function sourceOf(state: EditorState, range: Range): string {
  if (isShown(state, range) || chunksOfEditor(state, range).length === 0) return state.sliceDoc(range.from, range.to);
  const { syntax, from: offset } = asShownIn(state, parsedNote(state).chunkAround(range));
  const marks = syntax.marks.filter((mark) => isHeldIn(state.facet(cardOptions)!, syntax, mark));
  return copiedSource(syntax, { from: range.from - offset, to: range.to - offset }, marks);
}

function proseOf(state: EditorState, range: Range): string {
  const asWritten = state.sliceDoc(range.from, range.to);
  if (chunksOfEditor(state, range).length === 0) return asWritten;
  const { syntax, from: offset } = asShownIn(state, parsedNote(state).chunkAround(range));
  const inPart = { from: range.from - offset, to: range.to - offset };
  // Whoever selects within a comment can see it, and means to copy it.
  const isInComment = asidesIn(syntax, inPart).some((aside) => contains(aside, inPart));
  if (isInComment && !foldsIn(state, range).some((fold) => overlaps(fold, range))) return asWritten;
  // The editor would leave an empty copy to the browser.
  return cleanText(syntax, { changes: "accept", keepsHighlights: true }, inPart) || " ";
}

const appOf = (state: EditorState): App => state.field(editorInfoField).app;

/** What was last copied in Live Preview, with its marks. */
export const copiedSourceOf = (state: EditorState): string | undefined => lastCopy(appOf(state))?.source;

/** The editor asks for the text to copy without saying why. */
let isCutting = false;

function noteCutting({ type }: Event): void {
  isCutting = type === "cut";
}

function copied(text: string, state: EditorState): string {
  const ranges = isFolding(state) ? copiedRanges(state) : [];
  // A link or an image that is dragged by itself is not the selection.
  const isSelection = text === ranges.map(({ from, to }) => state.sliceDoc(from, to)).join(state.lineBreak);
  const joined = (part: (state: EditorState, range: Range) => string): string =>
    ranges.map((range) => part(state, range)).join(state.lineBreak);
  const copy = isSelection && ranges.length > 0 ? { prose: joined(proseOf), source: joined(sourceOf) } : null;
  rememberCopy(appOf(state), copy, isCutting);
  return copy?.prose ?? text;
}

export const copying: Extension = [
  EditorView.domEventObservers({ cut: noteCutting, copy: noteCutting, dragstart: noteCutting }),
  EditorView.clipboardOutputFilter.of(copied),
  EditorView.clipboardInputFilter.of((text, state) => {
    const copy = lastCopy(appOf(state));
    return normalizeLineEnds(text) === copy?.prose ? copy.source : text;
  }),
];
