import { EditorView } from "@codemirror/view";
import { editorInfoField } from "obsidian";
import type { ChunkedNote } from "../../core/syntax/chunks";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Range } from "../../core/syntax/types";
import { isCellEditor, syntaxField } from "../editor-syntax";

/** What is rendered inside these comes from elsewhere than the editor's text at that place. */
const BORROWED = ".internal-embed, .markdown-embed, [class*='block-language-']";

export interface EditorBlock {
  note: ChunkedNote;
  /** The chunk that holds the block, and where that starts in the note. */
  syntax: NoteSyntax;
  offset: number;
  /** The block, in the note's offsets. */
  range: Range;
}

/** The callout or table of a note's editor that a rendered element belongs to, if Live Preview has placed it there. */
export function editorBlockOf(el: HTMLElement, path: string): EditorBlock | null {
  const widget = el.closest<HTMLElement>(".cm-content > *");
  const editor = widget?.closest<HTMLElement>(".cm-editor");
  const view = editor && EditorView.findFromDOM(editor);
  if (!widget || !view || isCellEditor(view) || widget.contains(el.closest(BORROWED))) return null;
  const note = view.state.field(syntaxField, false);
  if (!note || note.ignored || view.state.field(editorInfoField, false)?.file?.path !== path) return null;
  const { from, to } = view.lineBlockAt(view.posAtDOM(widget));
  const [chunk, ...others] = note.chunksIn({ from, to });
  if (!chunk || others.length > 0) return null;
  const block = chunk.syntax.blocksIn({ from: from - chunk.from, to: to - chunk.from })[0];
  const isOwnText = block && (block.type === "cell" || block.depth > 0);
  return isOwnText ? { note, syntax: chunk.syntax, offset: chunk.from, range: { from, to } } : null;
}
