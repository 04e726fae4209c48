// Makes one edit out of many, so that a note is written once.
import { together, type Edit } from "../../../core/guard/edit";
import { guarded } from "../../../core/guard/guard";
import { isRefusal } from "../../../core/refusal";
import { applyChanges, invert, sortChanges } from "../../../core/text/text-change";
import { offsetMap } from "../../../core/text/offset-map";
import { mergeRanges, nearIn, type Range } from "../../../core/text/ranges";

function isSafe(text: string, edit: Edit): boolean {
  const changes = sortChanges(edit.changes);
  const overlap = changes.some((change, index) => index > 0 && change.from < changes[index - 1]!.to);
  return !overlap && !isRefusal(guarded(text, edit));
}

/** Those of the edits that pass the guard side by side. Of two that clash, the earlier is kept. */
export function compatible<T extends Edit>(text: string, edits: readonly T[], kept: readonly T[] = []): T[] {
  if (isSafe(text, together([...kept, ...edits]))) return [...kept, ...edits];
  if (edits.length <= 1) return [...kept];
  const half = edits.length >> 1;
  return compatible(text, edits.slice(half), compatible(text, edits.slice(0, half), kept));
}

/** One edit that does what two do in turn. `second` is an edit of the text that `first` leaves. */
export function inTurn(text: string, first: Edit, second: Edit): Edit {
  if (second.changes.length === 0) return first;
  if (first.changes.length === 0) return second;
  const undoing = invert(text, first.changes);
  const result = applyChanges(applyChanges(text, first.changes), second.changes);
  const [back, forth] = [offsetMap(undoing), offsetMap(second.changes)];
  const inText = ({ from, to }: Range): Range => ({ from: back(from, -1), to: back(to, 1) });
  const changes = mergeRanges<Range>([...undoing, ...second.changes]).map((range) => ({
    ...inText(range),
    insert: result.slice(forth(range.from, -1), forth(range.to, 1)),
  }));
  // Changes that touch have become one, so an aim that touched either has to take in all of it.
  const changesNear = nearIn(changes);
  const aims = [...first.intent, ...second.intent.map((aim) => ({ ...aim, ...inText(aim) }))];
  const widened = aims.map((aim) => {
    const { from, to } = mergeRanges<Range>([aim, ...changesNear(aim)])[0]!;
    return { ...aim, from, to };
  });
  return { changes, intent: [...aims, ...widened] };
}
