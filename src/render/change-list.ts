import { ChangeSet } from "@codemirror/state";
import type { TextChange } from "../core/text/text-change";
/** An editor's changes, as the pure code takes them. */
export function listOf(changes: ChangeSet): TextChange[] {
  const list: TextChange[] = [];
  changes.iterChanges((from, to, _, __, inserted) => list.push({ from, to, insert: inserted.toString() }));
  return list;
}
