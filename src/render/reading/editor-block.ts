import type { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { editorInfoField } from "obsidian";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import { isCellEditor } from "../cell-editor";
import { parsedNote, syntaxField } from "../editor-syntax";
import type { Source } from "./note-sources";
import { needsRepair } from "./repair";

/** What is rendered inside these comes from elsewhere than the editor's text at that place. */
const BORROWED = ".internal-embed, .markdown-embed, [class*='block-language-']";

/** A footnote's text, and what a repair needs, may stand anywhere in the note. */
function standsAlone(syntax: NoteSyntax): boolean {
  return !syntax.text.includes("[^") && !needsRepair(syntax, { from: 0, to: syntax.text.length });
}

/** A table is rendered cell by cell. */
function cellStart(doc: Text, table: number, cell: HTMLTableCellElement): number {
  const row = cell.closest("tr")!.rowIndex;
  // The second line holds the dashes.
  const line = doc.line(Math.min(doc.lines, doc.lineAt(table).number + row + Math.sign(row)));
  const before = line.text.replace(/\\./g, "  ").slice(1).split("|", cell.cellIndex);
  return line.from + before.join("|").length;
}

/** The callout or table of a note's editor that a rendered element belongs to, if Live Preview has placed it there. */
export function editorBlockOf(el: HTMLElement, path: string, parse: (text: string) => Source): Source | null {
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
