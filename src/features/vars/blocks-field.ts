import { StateField, type EditorState, type Transaction } from "@codemirror/state";
import type { ChunkedNote } from "../../core/syntax/chunks";
import { syntaxField } from "../../render/editor-syntax";
import { findOpeners, isInProse, readBlocks, type VarsBlock } from "./model/blocks";
import { isTaken } from "./taken";

interface EditorVars {
  /** Every line that looks like an opener, in code too: an edit far above can bring it out. */
  openers: readonly number[];
  blocks: readonly VarsBlock[];
}

const NONE: EditorVars = { openers: [], blocks: [] };

/** The blocks of each version of a note in an editor, for the painter, whose requests carry that version. */
export const blocksInEditor = new WeakMap<ChunkedNote, readonly VarsBlock[]>();

function read(state: EditorState, openers: readonly number[], known: readonly VarsBlock[]): EditorVars {
  if (openers.length === 0) return NONE;
  const note = state.field(syntaxField);
  const inProse = (offset: number): boolean => {
    const chunk = note.chunksIn({ from: offset, to: offset })[0]!;
    return isInProse(chunk.syntax, offset - chunk.from);
  };
  const blocks = note.ignored ? [] : readBlocks(state.doc, openers.filter(inProse), isTaken, known);
  blocksInEditor.set(note, blocks);
  return { openers, blocks };
}

/** Where the openers are after a transaction. Only the lines that changed are searched again. */
function openersAfter({ changes, newDoc }: Transaction, before: readonly number[]): number[] {
  let openers = before.map((offset) => changes.mapPos(offset, 1));
  changes.iterChangedRanges((_from, _to, changedFrom, changedTo) => {
    const first = newDoc.lineAt(changedFrom);
    const last = newDoc.lineAt(changedTo);
    // Most changes are typing within one ordinary line, whose text need not be copied.
    const isOrdinaryLine = first.number === last.number && !first.text.startsWith(":::");
    const text = isOrdinaryLine ? "" : newDoc.sliceString(first.from, last.to);
    const fresh = findOpeners(text).map((offset) => first.from + offset);
    openers = openers.filter((offset) => offset < first.from || offset > last.to).concat(fresh);
  });
  return openers.sort((a, b) => a - b);
}

/** An editor's `:::vars` blocks. */
export const blocksField = StateField.define<EditorVars>({
  create: (state) => read(state, findOpeners(state.doc.toString()), []),
  update: (found, transaction) =>
    transaction.docChanged ? read(transaction.state, openersAfter(transaction, found.openers), found.blocks) : found,
});
