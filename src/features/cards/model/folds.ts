// What Live Preview hides of a thread, and when it shows it again.
import { remarkRuns } from "../../../core/edits/unmark";
import { withCriticBraces } from "../../../core/syntax/critic";
import type { MarkNode } from "../../../core/syntax/types";
import { contains, overlaps, type Range } from "../../../core/text/ranges";

/** Remarks that fold away together. */
export interface RemarkFold extends Range {
  /** It follows its mark, so that text typed just before it would part the two. */
  trails: boolean;
  /** The thread's one chip stands here. */
  hasChip: boolean;
}

/** In order. Footnotes and markers between the remarks stay, and so divide them into several folds. */
export function foldsOf(text: string, mark: MarkNode): RemarkFold[] {
  if (mark.kind === "comment") return [{ from: mark.from, to: mark.end, trails: false, hasChip: true }];
  const markEnd = withCriticBraces(text, mark).to;
  const runs = remarkRuns(text, mark).filter((run) => contains({ from: mark.from, to: mark.end }, run));
  // A change has a card even without a comment, and so needs a chip.
  if (runs.length === 0 && mark.kind === "change")
    return [{ from: markEnd, to: markEnd, trails: false, hasChip: true }];
  return runs.map(({ from, to }, index) => ({
    from: from > markEnd && text.slice(markEnd, from).trim() === "" ? markEnd : from,
    to,
    trails: from >= markEnd,
    hasChip: index === runs.length - 1,
  }));
}

/** A cursor just after a thread leaves it folded, so that the writer can go on with the sentence. */
export function isEntered(fold: RemarkFold, selections: readonly Range[]): boolean {
  return selections.some((selection) => {
    const isCursorBefore = selection.to === fold.from && selection.from === fold.from;
    return overlaps(selection, fold) || (fold.trails && isCursorBefore);
  });
}

/** A selection that takes in all of a mark's text, widened to the end of its thread. */
export function withHiddenThread(selection: Range, mark: MarkNode, offset: number): Range {
  const holdsMark = selection.from <= offset + mark.from && selection.to >= offset + mark.innerTo;
  return holdsMark ? { from: selection.from, to: Math.max(selection.to, offset + mark.end) } : selection;
}
