import type { Editor } from "obsidian";
import type { Chunk, ChunkedNote } from "../core/syntax/chunks";
import { NoteSyntax } from "../core/syntax/note-syntax";
import type { Range } from "../core/text/ranges";
import { parsedNote, syntaxField } from "../render/editor-syntax";
import { viewOf } from "../vault/editor-view";

/** The parse that an editor keeps of its text. It is another object after each change. */
export function editorNote(editor: Editor): ChunkedNote | null {
  const state = viewOf(editor)?.state;
  return state?.field(syntaxField, false) ? parsedNote(state) : null;
}

/**
 * The parts of an editor's note that a range touches, from the parse that the editor keeps anyway. A command's check
 * asks this, so that opening the palette does not parse a long note once for each command.
 */
export function chunksNear(editor: Editor, range: Range): Chunk[] {
  const note = editorNote(editor);
  if (note) return note.chunksIn(range);
  const syntax = NoteSyntax.of(editor.getValue());
  return [{ from: 0, to: syntax.text.length, syntax }];
}

/** Whether any part of an editor's note passes a test. Each part remembers what it has parsed, through edits elsewhere. */
export function someChunk(editor: Editor, test: (syntax: NoteSyntax) => boolean): boolean {
  const note = editorNote(editor);
  if (!note) return test(NoteSyntax.of(editor.getValue()));
  return !note.ignored && note.chunksIn({ from: 0, to: note.length }).some(({ syntax }) => test(syntax));
}
