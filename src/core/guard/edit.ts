import type { Refusal } from "../refusal";
import { composeChanges, offsetMap } from "../text/offset-map";
import type { Range } from "../text/ranges";
import type { Selection } from "../text/selections";
import { invert, type TextChange } from "../text/text-change";
import { type Intent, rewriting } from "./intent";

export interface Edit {
  changes: TextChange[];
  intent: Intent;
  /** In the new text's offsets. Without it, the editor maps the old selections. */
  selections?: Selection[];
  /** What it removes, as a sentence for the user. It is shown with a way to take the edit back. */
  summary?: string;
  /** The summary counts comments that go, so it is shown even to a user who watches the edit. */
  losesComments?: boolean;
  /** The text that it was made for, if its whole result has been parsed back already, as a comparison's is in steps. */
  readBackFrom?: string;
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

/** The changes and the intent of an edit of a part of a text, with the offsets of the whole. */
export function editOfWhole({ changes, intent }: Edit, partFrom: number): Edit {
  const moved = <R extends Range>(range: R): R => ({ ...range, from: range.from + partFrom, to: range.to + partFrom });
  return { changes: changes.map(moved), intent: intent.map(moved) };
}

/** One edit that does what `first` does and then `second`, which was made for the text that `first` gives. */
export function followedBy(text: string, first: Edit, second: Edit): Edit {
  const toOld = offsetMap(invert(text, first.changes));
  const aims = second.intent.map((aim) => ({ ...aim, from: toOld(aim.from, -1), to: toOld(aim.to, 1) }));
  return {
    ...second,
    changes: composeChanges(text, first.changes, second.changes),
    intent: [...first.intent, ...aims],
  };
}
