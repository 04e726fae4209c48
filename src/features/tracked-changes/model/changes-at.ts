import { trackedChangesOf } from "../../../core/tracked-changes/parts";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { MarkNode } from "../../../core/syntax/types";
import { isEmpty, overlaps, type Range } from "../../../core/text/ranges";

/** The changes that selections reach into, and the one at each cursor. Between two that touch, that is the second. */
export function changesAt(syntax: NoteSyntax, ranges: readonly Range[]): MarkNode[] {
  const changes = trackedChangesOf(syntax);
  const chosen = new Set(
    ranges.flatMap((range) =>
      isEmpty(range)
        ? (changes.findLast(({ from, end }) => from <= range.from && range.from <= end) ?? [])
        : changes.filter(({ from, end }) => overlaps({ from, to: end }, range)),
    ),
  );
  return changes.filter((mark) => chosen.has(mark));
}
