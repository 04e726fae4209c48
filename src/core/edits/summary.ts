import type { CommentNode, MarkNode } from "../syntax/types";
import { counted } from "../text/strings";

export interface Removed {
  /** Highlights and annotations whose markup went. */
  marks?: readonly MarkNode[];
  comments?: readonly CommentNode[];
  /** Comments of those marks that are still in the note. */
  kept?: readonly CommentNode[];
}

function markPhrases(marks: readonly MarkNode[]): string[] {
  if (marks.length === 1) return [`the ${marks[0]!.kind}`];
  return (["highlight", "annotation"] as const).flatMap((kind) => {
    const count = marks.filter((mark) => mark.kind === kind).length;
    return count > 0 ? counted(count, kind) : [];
  });
}

function commentPhrases(comments: readonly CommentNode[]): string[] {
  const footnotes = comments.filter(({ role }) => role === "footnote").length;
  const remarks = comments.filter(({ role, text }) => role === "remark" && text !== "").length;
  return [remarks > 0 ? counted(remarks, "comment") : "", footnotes > 0 ? counted(footnotes, "footnote") : ""].filter(
    Boolean,
  );
}

/** "Removed the highlight and 2 comments; kept 1 footnote." */
export function summaryOf({ marks = [], comments = [], kept = [] }: Removed): string {
  const list = new Intl.ListFormat("en-GB");
  const removed = list.format([...markPhrases(marks), ...commentPhrases(comments)]);
  const left = list.format(commentPhrases(kept));
  return left ? `Removed ${removed}; kept ${left}.` : `Removed ${removed}.`;
}
