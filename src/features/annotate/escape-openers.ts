// Obsidian's editor takes a half-typed `<=<no` for an HTML tag, and stops formatting the rest of the note. So the
// backslash goes in with the key that makes it necessary. It goes again if the finished opener can do without it.
import {
  EditorState,
  MapMode,
  StateEffect,
  StateField,
  type Extension,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import type { TextChange } from "../../core/text/text-change";
import { syntaxField } from "../../render/editor-syntax";
import { OPENER_REACH } from "./model/complete-opener";
import { openerAt, takesBackslash } from "./model/typing";

const added = StateEffect.define<number[]>();

/** Where the backslashes that were last added are. One that the user typed is never taken away. */
const addedField = StateField.define<number[]>({
  create: () => [],
  update(offsets, { effects, changes }) {
    const fresh = effects.find((effect) => effect.is(added));
    return fresh?.value ?? offsets.flatMap((at) => changes.mapPos(at, 1, MapMode.TrackAfter) ?? []);
  },
});

function changeAt(transaction: Transaction, cursor: number): TextChange | null {
  const start = Math.max(0, cursor - OPENER_REACH);
  const opener = openerAt(transaction.newDoc.sliceString(start, cursor + OPENER_REACH), cursor - start);
  if (!opener || opener.hasBackslash === opener.needsBackslash) return null;
  const at = start + opener.backslashAt;
  // Reading the new state parses the change, so it waits until there is an opener.
  const { state } = transaction;
  if (opener.hasBackslash)
    return opener.isWhole && state.field(addedField).includes(at) ? { from: at, to: at + 1, insert: "" } : null;
  const from = start + opener.from;
  const chunk = state.field(syntaxField, false)?.chunksIn({ from, to: from })[0];
  return chunk && takesBackslash(chunk.syntax, from - chunk.from) ? { from: at, to: at, insert: "\\" } : null;
}

function withBackslashes(transaction: Transaction): Transaction | TransactionSpec[] {
  const isKey = transaction.isUserEvent("input.type") || transaction.isUserEvent("delete");
  // A change beside text that is being composed would break the input method. The next key catches up.
  if (!isKey || transaction.isUserEvent("input.type.compose")) return transaction;
  const found = transaction.newSelection.ranges.flatMap(({ head }) => changeAt(transaction, head) ?? []);
  if (found.length === 0) return transaction;
  // Two cursors may be in one opener.
  const unique = found.filter(({ from }, index) => from !== found[index - 1]?.from);
  const changes = transaction.state.changes(unique);
  const offsets = unique.filter(({ insert }) => insert).map(({ from }) => changes.mapPos(from, -1));
  return [transaction, { changes, effects: added.of(offsets), sequential: true }];
}

export const escapeOpeners: Extension = [addedField, EditorState.transactionFilter.of(withBackslashes)];
