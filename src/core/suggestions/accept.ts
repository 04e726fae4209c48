import type { Change, Edit } from "../edits/edit";
import { NoteSyntax } from "../syntax/note-syntax";
import { subtract } from "../syntax/plain-text";
import type { MarkNode, Range } from "../syntax/types";
import { isBlank, linesOf, markerRemoval, markersOf } from "./markers";
import { overlap, relocate, type Place } from "./place";
import { instructionOf, type Ask } from "./tasks";

export interface Proposal {
  ask: Ask;
  place: Place;
  replacement: string;
}

/** A highlight's delimiters and comments. An annotation keeps its identifier, and a footnote may be a citation. */
function markupOf(mark: MarkNode): Range[] {
  const trailing = mark.commentNodes.filter(({ from }) => from >= mark.to);
  const footnotes = trailing.filter(({ form }) => form === "footnote");
  if (mark.kind === "annotation") return subtract({ from: mark.to, to: mark.end }, footnotes);
  return [{ from: mark.from, to: mark.textFrom }, ...subtract({ from: mark.innerTo, to: mark.end }, footnotes)];
}

/** The text that asked for the change. If the writer has since reworded it, it is a new request and stays. */
function requestText(syntax: NoteSyntax, ask: Ask, target: Range): Range[] {
  const asks = (mark: MarkNode | undefined): mark is MarkNode =>
    mark !== undefined && instructionOf(mark).instruction === ask.instruction;
  if (ask.origin === "highlight") {
    const mark = syntax.marks.findLast((it) => it.textFrom <= target.from && target.to <= it.innerTo && asks(it));
    return mark ? markupOf(mark) : [];
  }
  const marker = ask.origin === "marker" ? markersOf(syntax).find(({ from }) => from >= target.to) : undefined;
  // With other text in between, it may be that text's marker, in the same words.
  const isOwn = asks(marker) && isBlank(syntax.text.slice(linesOf(syntax, target).to, marker.from));
  return isOwn ? [markerRemoval(syntax, marker)] : [];
}

/** One edit for all the proposals whose text is still there. The others come back as `stale`. */
export function acceptEdit<P extends Proposal>(text: string, proposals: readonly P[]): Edit & { stale: P[] } {
  const syntax = new NoteSyntax(text);
  const changes: Change[] = [];
  const removals: Range[] = [];
  const stale: P[] = [];
  const isFree = (range: Range): boolean => !changes.some((change) => overlap(change, range));
  for (const proposal of proposals) {
    const target = relocate(proposal.place, text);
    if (target && isFree(target)) {
      changes.push({ ...target, insert: proposal.replacement });
      removals.push(...requestText(syntax, proposal.ask, target));
    } else stale.push(proposal);
  }
  for (const { from, to } of removals) if (from < to && isFree({ from, to })) changes.push({ from, to, insert: "" });
  return { changes, stale };
}
