import { NoteSyntax } from "../syntax/note-syntax";
import { addComment } from "./comments";
import type { CommentStyle } from "./comment-text";
import {
  applyChanges,
  isRefusal,
  mapOffset,
  rangeOf,
  sortChanges,
  type Change,
  type EditResult,
  type Selection,
} from "./edit";
import { marksAt } from "./unmark";
import { highlight } from "../wrap/marks";

/** Where an offset of the new text was in the old. One inside inserted text goes to the end of what that replaced. */
function unmap(offset: number, changes: readonly Change[]): number {
  let shift = 0;
  for (const { from, to, insert } of sortChanges(changes)) {
    if (offset <= from + shift) break;
    if (offset <= from + shift + insert.length) return to;
    shift += insert.length - (to - from);
  }
  return offset - shift;
}

/** Comments on the mark at each selection, highlighting first where there is none. A selection of several paragraphs gets one comment, at its end. */
export function commentAt(
  text: string,
  selections: readonly Selection[],
  typed: string,
  style: CommentStyle,
): EditResult {
  const before = new NoteSyntax(text);
  const isMarked = (selection: Selection): boolean => {
    const { from, to } = rangeOf(selection);
    return marksAt(before, [selection]).some((mark) => mark.from <= from && to <= mark.end);
  };
  const bare = selections.filter((selection) => !isMarked(selection));
  const wrapping = bare.length > 0 ? highlight(text, bare) : { changes: [] };
  if (isRefusal(wrapping)) return wrapping;

  const syntax = new NoteSyntax(applyChanges(text, wrapping.changes));
  const targets = selections.flatMap((selection) => {
    const { from, to } = rangeOf(selection);
    const moved = { anchor: mapOffset(from, wrapping.changes, -1), head: mapOffset(to, wrapping.changes, 1) };
    const found = marksAt(syntax, [moved]);
    return found.reduce<typeof found>((last, mark) => (last[0] && last[0].to >= mark.to ? last : [mark]), []);
  });
  if (targets.length === 0)
    return { refused: "Select some text to comment on, or put the cursor in a word or a mark." };

  const changes = [...wrapping.changes];
  for (const mark of new Set(targets)) {
    const added = addComment(syntax, mark, typed, style);
    if (isRefusal(added)) return added;
    for (const { from, insert } of added.changes) {
      const at = unmap(from, wrapping.changes);
      changes.push({ from: at, to: at, insert });
    }
  }
  return { changes };
}
