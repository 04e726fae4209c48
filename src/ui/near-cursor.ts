import type { Editor } from "obsidian";
import type { Chunk } from "../core/syntax/chunks";
import { NoteSyntax } from "../core/syntax/note-syntax";
import type { Range } from "../core/text/ranges";
import { parsedNote, syntaxField } from "../render/editor-syntax";
import { viewOf } from "../vault/editor-view";

/**
 * The parts of an editor's note that a range touches, from the parse that the editor keeps anyway. A command's check
 * asks this, so that opening the palette does not parse a long note once for each command.
 */
export function chunksNear(editor: Editor, range: Range): Chunk[] {
  const state = viewOf(editor)?.state;
  if (state?.field(syntaxField, false)) return parsedNote(state).chunksIn(range);
  const syntax = NoteSyntax.of(editor.getValue());
  return [{ from: 0, to: syntax.text.length, syntax }];
}
