import { listed, t } from "../../i18n";
import { MARK_KINDS } from "../syntax/kinds";
import type { CommentNode, MarkNode } from "../syntax/types";

export interface Removed {
  /** Highlights and annotations whose markup went. */
  marks?: readonly MarkNode[];
  comments?: readonly CommentNode[];
  /** Comments of those marks that are still in the note. */
  kept?: readonly CommentNode[];
}

function markPhrases(marks: readonly MarkNode[]): string[] {
  if (marks.length === 1) return [MARK_KINDS[marks[0]!.kind].names.the(t)];
  const kinds = [...new Set(marks.map(({ kind }) => kind))];
  return kinds.map((kind) => MARK_KINDS[kind].names.counted(t, marks.filter((mark) => mark.kind === kind).length));
}

function commentPhrases(all: readonly CommentNode[]): string[] {
  const comments = all.filter(({ from, to }) => from < to);
  const footnotes = comments.filter(({ role }) => role === "footnote").length;
  const remarks = comments.filter(({ role, whole }) => role !== "footnote" && whole !== "").length;
  const phrases = [];
  if (remarks > 0) phrases.push(t("{count} comments", { count: remarks }));
  if (footnotes > 0) phrases.push(t("{count} footnotes", { count: footnotes }));
  return phrases;
}

/** "Removed the highlight and 2 comments; kept 1 footnote." Undefined if nothing went. */
export function summaryOf({ marks = [], comments = [], kept = [] }: Removed): string | undefined {
  const removed = listed([...markPhrases(marks), ...commentPhrases(comments)]);
  const left = listed(commentPhrases(kept));
  if (!removed) return undefined;
  return left ? t("Removed {removed}; kept {kept}.", { removed, kept: left }) : t("Removed {removed}.", { removed });
}

/** Empty if no annotation became part of another. */
export function joinedSentence(count: number): string {
  return count > 0 ? t("{count} repeats on the same words were merged.", { count }) : "";
}
