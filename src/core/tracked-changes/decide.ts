// Accepting and rejecting tracked changes. Both delete the markup, one side of the change, and its thread.
import { t } from "../../i18n";
import type { EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { removing } from "../guard/intent";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { composeChanges } from "../text/offset-map";
import { mergeRanges, type Range } from "../text/ranges";
import { applyChanges, type TextChange } from "../text/text-change";
import { keepThreads } from "../writing/keep-threads";
import { changeParts } from "./parts";
import { aroundChanges } from "./reach";

export type Decision = "accept" | "reject";

const isChange = ({ kind }: MarkNode): boolean => kind === "change";

/** A change's remarks, each with the spaces that part it from the markup before it. Footnotes and markers stay. */
function threadRanges(text: string, mark: MarkNode): Range[] {
  let end = mark.to;
  return mark.commentNodes.flatMap(({ from, to, role }) => {
    if (role !== "remark") return [];
    const start = text.slice(end, from).trim() === "" ? end : from;
    end = to;
    return { from: start, to };
  });
}

function deletions({ text }: NoteSyntax, changes: readonly MarkNode[], decision: Decision): TextChange[] {
  const ranges = changes.flatMap((mark) => {
    const { removed, added, markup } = changeParts(text, mark);
    const dropped = decision === "accept" ? removed : added;
    return [...markup, ...(dropped ? [dropped] : []), ...threadRanges(text, mark)];
  });
  return mergeRanges(ranges).map(({ from, to }) => ({ from, to, insert: "" }));
}

/** The deletions, and whatever keeps the other marks on what is left of their words. An open thread outlasts its words. */
function outcome(syntax: NoteSyntax, decided: readonly MarkNode[], decision: Decision): TextChange[] {
  const changes = deletions(syntax, decided, decision);
  const holds = (mark: MarkNode): boolean => mark.kind === "highlight" || mark.kind === "annotation";
  if (!decided.some((change) => syntax.marksToDraw(change).some(holds))) return changes;
  const mending = keepThreads(syntax, {
    ...{ changes, removal: "never", trims: true, cursors: [], selections: [], former: new Map() },
    isHeld: (_, mark) => holds(mark),
    noteText: () => syntax.text,
  });
  return mending.changes.length === 0 ? changes : composeChanges(syntax.text, changes, mending.changes);
}

function decide(syntax: NoteSyntax, marks: readonly MarkNode[], decision: Decision): EditResult {
  const decided = [...new Map(marks.filter(isChange).map((mark) => [mark.from, mark])).values()];
  if (decided.length === 0) return { refused: t("There is no tracked change here.") };
  const changes = outcome(syntax, decided, decision);
  // A marker in the text that goes is part of what was decided.
  const around = aroundChanges(syntax, changes);
  const intent = [around, removing(around, "range"), ...decided.map((mark) => removing(mark, "marker"))];
  const count = decided.length;
  const summary =
    decision === "accept" ? t("Accepted {count} changes.", { count }) : t("Rejected {count} changes.", { count });
  return guarded(syntax.text, { changes, intent, summary });
}

/** Leaves the new text of each change. Marks of other kinds are passed over. */
export function acceptChanges(syntax: NoteSyntax, marks: readonly MarkNode[]): EditResult {
  return decide(syntax, marks, "accept");
}

/** Leaves the old text of each change. Marks of other kinds are passed over. */
export function rejectChanges(syntax: NoteSyntax, marks: readonly MarkNode[]): EditResult {
  return decide(syntax, marks, "reject");
}

/** The note as it would be with every change decided in one way. */
export function textIfDecided(syntax: NoteSyntax, decision: Decision): string {
  return applyChanges(syntax.text, outcome(syntax, syntax.marks.filter(isChange), decision));
}
