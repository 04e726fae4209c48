// Accepting and rejecting tracked changes. Both delete the markup, one side of the change, and its thread.
import { sentences, t } from "../../i18n";
import { summaryOf } from "../edits/summary";
import type { EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { removing } from "../guard/intent";
import type { Refusal } from "../refusal";
import type { NoteSyntax } from "../syntax/note-syntax";
import { allComments, isDoneSign } from "../syntax/thread";
import type { CommentNode, MarkNode } from "../syntax/types";
import { composeChanges } from "../text/offset-map";
import { hullOf, nearIn, overlaps, type Range } from "../text/ranges";
import { applyChanges, type TextChange } from "../text/text-change";
import { deleting } from "../wrap/removal";
import { keepThreads } from "../writing/keep-threads";
import { changeParts } from "./parts";
import { aroundChanges } from "./reach";
import { emptiedLines } from "./whole-lines";

export type Decision = "accept" | "reject";

const CONFLICT_MARKER = /\n(?:<{7} |={7}\n|\|{7} |>{7} )/;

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

function deletions(syntax: NoteSyntax, changes: readonly MarkNode[], decision: Decision): TextChange[] {
  const { text } = syntax;
  const ranges = changes.flatMap((mark) => {
    const { removed, added, markup } = changeParts(text, mark);
    const dropped = decision === "accept" ? removed : added;
    return [...markup, ...(dropped ? [dropped] : []), ...threadRanges(text, mark)];
  });
  const isDeletion = (mark: MarkNode): boolean => changeParts(text, mark).added === null;
  const accepted = decision === "accept" ? changes.filter(isDeletion) : [];
  const cuts = deleting(ranges);
  return deleting([
    ...cuts,
    ...emptiedLines(
      syntax,
      accepted.map(({ from, to, text: old }) => ({ from, to, old })),
      cuts,
    ),
  ]);
}

/** The deletions, and whatever keeps the other marks on what is left of their words. An open thread outlasts its words. */
export function outcomeOf(syntax: NoteSyntax, decided: readonly MarkNode[], decision: Decision): TextChange[] {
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

/** What was said in the threads that go: the replies to the changes, and any comment that stood alone in their text. */
function commentsLost(syntax: NoteSyntax, changes: readonly TextChange[]): CommentNode[] {
  const changesNear = nearIn(changes);
  const isGone = (comment: CommentNode): boolean =>
    changesNear(comment).some((change) => overlaps(change, comment)) &&
    !changes.some(({ insert }) => insert.includes(syntax.text.slice(comment.from, comment.to)));
  return syntax
    .marksNear(hullOf(changes))
    .flatMap(allComments)
    .filter((comment) => comment.role === "remark" && comment.text !== "" && !isDoneSign(comment) && isGone(comment));
}

/** Deciding would take away one marker of the conflict, and leave the others to be read as text. */
function conflictIn({ text, lines }: NoteSyntax, changes: readonly MarkNode[]): Refusal | null {
  const crossing = /^<{7} /m.test(text) && changes.find(({ from, to }) => CONFLICT_MARKER.test(text.slice(from, to)));
  if (!crossing) return null;
  const line = lines.lineAt(crossing.from) + 1;
  return { refused: t("The change on line {line} crosses a merge conflict. Resolve the conflict first.", { line }) };
}

function decide(syntax: NoteSyntax, marks: readonly MarkNode[], decision: Decision): EditResult {
  const decided = [...new Map(marks.filter(isChange).map((mark) => [mark.from, mark])).values()];
  if (decided.length === 0) return { refused: t("There is no tracked change here.") };
  const conflict = conflictIn(syntax, decided);
  if (conflict) return conflict;
  const changes = outcomeOf(syntax, decided, decision);
  // A marker in the text that goes is part of what was decided.
  const around = aroundChanges(syntax, changes);
  const intent = [around, removing(around, "range"), ...decided.map((mark) => removing(mark, "marker"))];
  const count = decided.length;
  const verdict =
    decision === "accept" ? t("Accepted {count} changes.", { count }) : t("Rejected {count} changes.", { count });
  const loss = summaryOf({ comments: commentsLost(syntax, changes) });
  return guarded(syntax.text, { changes, intent, summary: sentences(verdict, loss ?? ""), losesComments: !!loss });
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
  return applyChanges(syntax.text, outcomeOf(syntax, syntax.marks.filter(isChange), decision));
}
