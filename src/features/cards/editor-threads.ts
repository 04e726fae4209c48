// The threads of a note in an editor, from the editor's own parse.
import { Facet, type EditorState } from "@codemirror/state";
import { editorLivePreviewField } from "obsidian";
import { touches, type Range } from "../../core/text/ranges";
import { editorPath } from "../../render/editor-path";
import { parsedNote, syntaxField } from "../../render/editor-syntax";
import { extentInNote, marksWithCards, type CardThread } from "./model/thread";
import type { CardSettings } from "./schema";

export const cardOptions = Facet.define<CardSettings, CardSettings | undefined>({ combine: (values) => values[0] });

export function isFolding(state: EditorState): boolean {
  const show = state.facet(cardOptions)?.show ?? "text";
  return show !== "text" && state.field(editorLivePreviewField, false) === true;
}

/** Those that touch a range, in order. */
export function threadsIn(state: EditorState, range: Range): CardThread[] {
  const options = state.facet(cardOptions);
  if (!options || !state.field(syntaxField, false)) return [];
  const note = parsedNote(state);
  if (note.ignored) return [];
  const path = editorPath(state);
  const threads: CardThread[] = [];
  for (const { syntax, from: offset } of note.chunksIn(range)) {
    for (const mark of marksWithCards(syntax, options.standalone)) {
      const thread = { path, syntax, offset, note, mark };
      if (touches(extentInNote(thread), range)) threads.push(thread);
    }
  }
  return threads;
}

/** The innermost one at an offset. */
export function threadAtOffset(state: EditorState, offset: number): CardThread | undefined {
  return threadsIn(state, { from: offset, to: offset }).at(-1);
}
