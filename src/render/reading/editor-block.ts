// Finds the source of a callout or table that Live Preview has rendered, from the editor's own parse of the note.
import type { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { editorInfoField } from "obsidian";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import { cellsOfRow } from "../../core/syntax/tables";
import { isCellEditor } from "../cell-editor";
import { parsedNote, syntaxField } from "../editor-syntax";
import type { RenderingSource } from "./rendering-source";
import { needsRepair } from "./repair";

/** What is rendered inside these comes from elsewhere than the editor's text at that place. */
const BORROWED = ".internal-embed, .markdown-embed, [class*='block-language-']";

/** Whether a chunk can be painted without the rest of its note, where a footnote's text or what a repair needs may be. */
function standsAlone(syntax: NoteSyntax): boolean {
  return !syntax.text.includes("[^") && !needsRepair(syntax, { from: 0, to: syntax.text.length });
}

/** Where a cell starts in the document. Each cell of a table is a rendering of its own. */
function cellStart(doc: Text, table: number, cell: HTMLTableCellElement): number {
  const row = cell.closest("tr")!.rowIndex;
  // The second line holds the dashes.
  const line = doc.line(Math.min(doc.lines, doc.lineAt(table).number + row + Math.sign(row)));
  return line.from + (cellsOfRow(line.text)[cell.cellIndex]?.from ?? line.length);
}

/** The callout or table of a note's editor that a rendered element belongs to, if Live Preview has placed it there. */
export function editorBlockOf(
  el: HTMLElement,
  path: string,
  parse: (text: string) => RenderingSource,
): RenderingSource | null {
  const widget = el.closest<HTMLElement>(".cm-content > *");
  const editor = widget?.closest<HTMLElement>(".cm-editor");
  const view = editor && EditorView.findFromDOM(editor);
  if (!widget || !view || isCellEditor(view) || widget.contains(el.closest(BORROWED))) return null;
  const note = view.state.field(syntaxField, false);
  if (!note || note.ignored || view.state.field(editorInfoField, false)?.file?.path !== path) return null;
  const { from, to } = view.lineBlockAt(view.posAtDOM(widget));
  const [chunk, another] = parsedNote(view.state).chunksIn({ from, to });
  if (!chunk || another) return null;
  const { syntax, from: offset } = chunk;
  const block = syntax.blocksIn({ from: from - offset, to: to - offset })[0];
  if (!block || (block.type !== "cell" && block.depth === 0)) return null;
  const cell = el.closest<HTMLTableCellElement>("td, th");
  const { doc } = view.state;
  const source = standsAlone(syntax) ? { syntax, offset, note } : parse(doc.toString());
  const start = cell ? cellStart(doc, from, cell) : from;
  const base = source.offset;
  return { ...source, part: { from: from - base, to: to - base }, start: start - base };
}
