import type { Refusal } from "../refusal";
import type { TextChange } from "../text/text-change";
import type { Selection } from "../text/selections";
import { rewriting, type Intent } from "./intent";

export interface Edit {
  changes: TextChange[];
  intent: Intent;
  /** In the new text's offsets. Without it, the editor maps the old selections. */
  selections?: Selection[];
  /** What it removes, as a sentence for the user. It is shown with a way to take the edit back. */
  summary?: string;
}

export type EditResult = Edit | Refusal;

/** An edit is a pure function of a note's text, which always has LF line ends and no BOM. */
export type NoteEdit = (text: string) => EditResult;

export const NO_CHANGE: Edit = { changes: [], intent: [] };

/** An edit that rewrites the ranges of its changes, and means everything around them to be read as before. */
export function replacing(changes: TextChange[]): Edit {
  return { changes, intent: changes.map(rewriting) };
}

/** Edits of one text, made side by side. */
export function together(edits: readonly Edit[]): Edit {
  return { changes: edits.flatMap(({ changes }) => changes), intent: edits.flatMap(({ intent }) => intent) };
}
