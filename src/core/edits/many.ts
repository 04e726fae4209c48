// One edit for many marks of a note, so that it is written once and is one step in the editor's history.
import { NO_CHANGE, together, type Edit, type EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { isRefusal, type Refusal } from "../refusal";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";

export interface JointEdit {
  edit: Edit;
  /** The marks that it changes. */
  changed: MarkNode[];
  /** Those whose edits get in the way of another's. They need a further round on the edited text. */
  later: MarkNode[];
  refused: [mark: MarkNode, refusal: Refusal][];
}

/** Joins as many of the marks' edits as can be made together. If any can be made, at least one is. */
export function jointEdit(
  syntax: NoteSyntax,
  marks: readonly MarkNode[],
  editOf: (mark: MarkNode) => EditResult,
): JointEdit {
  const joint: JointEdit = { edit: NO_CHANGE, changed: [], later: [], refused: [] };
  const edits: Edit[] = [];
  /** Where the changes so far end. */
  let reach = -1;
  for (const mark of [...marks].sort((a, b) => a.from - b.from)) {
    const result = editOf(mark);
    if (isRefusal(result)) joint.refused.push([mark, result]);
    else if (result.changes.every(({ from, to, insert }) => syntax.text.slice(from, to) === insert)) continue;
    else if (result.changes.some(({ from }) => from <= reach)) joint.later.push(mark);
    else {
      reach = Math.max(...result.changes.map(({ to }) => to));
      edits.push(result);
      joint.changed.push(mark);
    }
  }
  // Edits that are safe alone may not be so together, as when two removals leave a line that starts a list.
  while (edits.length > 1 && isRefusal(guarded(syntax.text, together(edits)))) {
    edits.length = Math.ceil(edits.length / 2);
    joint.later = joint.later.concat(joint.changed.splice(edits.length));
  }
  return { ...joint, edit: together(edits) };
}
