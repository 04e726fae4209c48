// The threads of a note in an editor, from the editor's own parse.
import { Facet, type EditorState } from "@codemirror/state";
import { editorInfoField, editorLivePreviewField } from "obsidian";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { touches, type Range } from "../../core/text/ranges";
import { parsedNote, syntaxField } from "../../render/editor-syntax";
import { extentInNote, hasCard, isOpenThread, type CardThread } from "./model/thread";
import type { CardSettings } from "./schema";

export const cardOptions = Facet.define<CardSettings, CardSettings | undefined>({ combine: (values) => values[0] });

const carded = { all: new WeakMap<NoteSyntax, MarkNode[]>(), attached: new WeakMap<NoteSyntax, MarkNode[]>() };

/** The marks of a note or chunk that have a card. They are remembered, since every keystroke asks. */
export function marksWithCards(syntax: NoteSyntax, withStandalone: boolean): MarkNode[] {
  const known = withStandalone ? carded.all : carded.attached;
  let marks = known.get(syntax);
  if (!marks) {
    marks = syntax.marks.filter((mark) => hasCard(syntax, mark, withStandalone));
    known.set(syntax, marks);
  }
  return marks;
}

export function isFolding(state: EditorState): boolean {
  const show = state.facet(cardOptions)?.show ?? "text";
  return show !== "text" && state.field(editorLivePreviewField, false) === true;
}

export function pathOf(state: EditorState): string {
  return state.field(editorInfoField, false)?.file?.path ?? "";
}

/** Those that touch a range, in order. */
export function threadsIn(state: EditorState, range: Range): CardThread[] {
  const options = state.facet(cardOptions);
  if (!options || !state.field(syntaxField, false)) return [];
  const note = parsedNote(state);
  if (note.ignored) return [];
  const path = pathOf(state);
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

export function hasOpenThread(state: EditorState, nearby: Range): boolean {
  const isAnyOpen = (range: Range): boolean => threadsIn(state, range).some(({ mark }) => isOpenThread(mark));
  return isAnyOpen(nearby) || isAnyOpen({ from: 0, to: state.doc.length });
}
