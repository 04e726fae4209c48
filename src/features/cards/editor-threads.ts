// The threads of a note in an editor, from the editor's own parse.
import { type EditorState, Facet } from "@codemirror/state";
import { editorLivePreviewField } from "obsidian";
import { type Chunk, startInNote } from "../../core/syntax/chunks";
import { asFragment } from "../../core/syntax/far-ranges";
import { type Range, touches } from "../../core/text/ranges";
import { isCellEditor } from "../../render/cell-editor";
import { editorOfState } from "../../render/editor-of-state";
import { editorPath } from "../../render/editor-path";
import { parsedNote, syntaxField } from "../../render/editor-syntax";
import { type CardThread, extentInNote, marksWithCards } from "./model/thread";
import type { CardSettings } from "./schema";

export interface CardOptions extends CardSettings {
  /** The setting of that name for annotations. */
  hideDelimiters: boolean;
}

export const cardOptions = Facet.define<CardOptions, CardOptions | undefined>({ combine: (values) => values[0] });

export function isFolding(state: EditorState): boolean {
  const show = state.facet(cardOptions)?.show ?? "text";
  return show !== "text" && state.field(editorLivePreviewField, false) === true;
}

/** A cell's editor holds only that cell, where a range may have just one of its ends. */
export function asShownIn(state: EditorState, chunk: Chunk): Chunk {
  const view = editorOfState(state);
  return view && isCellEditor(view) ? { ...chunk, syntax: asFragment(chunk.syntax) } : chunk;
}

/** None if nothing in the editor counts as a mark. */
export function chunksOfEditor(state: EditorState, range: Range): Chunk[] {
  if (!state.field(syntaxField, false) || parsedNote(state).ignored) return [];
  return parsedNote(state)
    .chunksIn(range)
    .map((chunk) => asShownIn(state, chunk));
}

/** Those that touch a range, in order. A range's thread is in the chunk where it closes, however far below that is. */
export function threadsIn(state: EditorState, range: Range): CardThread[] {
  const options = state.facet(cardOptions);
  const own = chunksOfEditor(state, range);
  if (!options || own.length === 0) return [];
  const note = parsedNote(state);
  const path = editorPath(state);
  const below = note.farRangesIn(range).flatMap(({ to }) => note.chunksIn({ from: to - 1, to: to - 1 }));
  const chunks = new Map([...below, ...own].map((chunk) => [chunk.from, chunk]));
  return [...chunks.values()]
    .flatMap((chunk) =>
      marksWithCards(chunk.syntax, options.standalone).map((mark) => {
        return { path, note, mark, syntax: chunk.syntax, offset: chunk.from, start: startInNote(note, chunk, mark) };
      }),
    )
    .filter((thread) => touches(extentInNote(thread), range))
    .sort((a, b) => a.start - b.start);
}

/** The shortest one at an offset, since that is the hardest to point at elsewhere. */
export function threadAtOffset(state: EditorState, offset: number): CardThread | undefined {
  const length = (thread: CardThread): number => extentInNote(thread).to - extentInNote(thread).from;
  return threadsIn(state, { from: offset, to: offset })
    .sort((a, b) => length(b) - length(a))
    .at(-1);
}
