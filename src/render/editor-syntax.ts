import { type EditorState, StateField, type Text } from "@codemirror/state";
import { innermost } from "../core/edits/unmark";
import { ChunkedNote, startInNote } from "../core/syntax/chunks";
import { currentDialect, type Dialect } from "../core/syntax/dialect";
import type { MarkNode } from "../core/syntax/types";
import type { Range } from "../core/text/ranges";

/** For each version of a document, its latest parse and the dialect of that. */
const parses = new WeakMap<ChunkedNote, { note: ChunkedNote; dialect: Dialect }>();

function remembered(note: ChunkedNote): ChunkedNote {
  parses.set(note, { note, dialect: currentDialect() });
  return note;
}

function inCurrentDialect(version: ChunkedNote, doc: Text): ChunkedNote {
  const dialect = currentDialect();
  const known = parses.get(version);
  if (known?.dialect === dialect) return known.note;
  const note = ChunkedNote.of(doc);
  parses.set(version, { note, dialect });
  return note;
}

/**
 * The editor's document, parsed in chunks and kept up to date edit by edit. The value changes only with the text, so it
 * serves as a key for that version. Ask `parsedNote` for marks, since the dialect can change between edits.
 */
export const syntaxField = StateField.define<ChunkedNote>({
  create: (state) => remembered(ChunkedNote.of(state.doc)),
  update(note, transaction) {
    if (!transaction.docChanged) return note;
    const { doc } = transaction.startState;
    const changed: Range = { from: doc.length, to: 0 };
    transaction.changes.iterChangedRanges((from, to) => {
      changed.from = Math.min(changed.from, from);
      changed.to = Math.max(changed.to, to);
    });
    return remembered(inCurrentDialect(note, doc).update(transaction.newDoc, changed));
  },
});

/** The document of an editor that has `syntaxField`, as the current dialect reads it. */
export function parsedNote(state: EditorState): ChunkedNote {
  return inCurrentDialect(state.field(syntaxField), state.doc);
}

/** The innermost mark at an offset, as its 1-based line and column in the document. */
export function markPositionAt(state: EditorState, offset: number): Pick<MarkNode, "line" | "column"> | null {
  if (!state.field(syntaxField, false)) return null;
  const note = parsedNote(state);
  const here = { from: offset, to: offset };
  const chunk = note.chunksIn(here)[0];
  const at = offset - (chunk?.from ?? 0);
  const mark = innermost(chunk?.syntax.marks.filter(({ from, end }) => from <= at && at <= end) ?? []);
  if (!chunk || !mark) return null;
  const start = startInNote(note, chunk, mark);
  const line = state.doc.lineAt(start);
  return { line: line.number, column: start - line.from + 1 };
}
