// The edits behind a card's Edit and Delete. A comment is named by its place on the card and by what the user saw there.
import { reword, rewordStandalone, wordingOf } from "../../../core/edits/threads";
import { withLineBreaks } from "../../../core/edits/comment-text";
import { shownComments } from "../../../core/edits/uncomment";
import type { EditResult } from "../../../core/guard/edit";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { entryOf } from "../../../core/syntax/thread";
import type { CommentNode, MarkNode } from "../../../core/syntax/types";
import { t } from "../../../i18n";
import { cardComments, cardRemarks, standsAlone, type CardThread } from "./thread";

export interface SeenComment {
  index: number;
  comment: string;
}

/** Where a comment is on the card now, or -1. Others may have come or gone above it. */
export function indexOfSeen(mark: MarkNode, { index, comment }: SeenComment): number {
  const comments = cardComments(mark);
  if (comments[index] === comment) return index;
  return comments.indexOf(comment) === comments.lastIndexOf(comment) ? comments.indexOf(comment) : -1;
}

/** Undefined for a stand-alone comment's own text. */
function remarkAt(mark: MarkNode, index: number): CommentNode | undefined {
  return cardRemarks(mark)[standsAlone(mark) ? index - 1 : index];
}

export function wordingAt({ syntax, mark }: CardThread, index: number): string {
  const remark = remarkAt(mark, index);
  return remark ? wordingOf(syntax, remark) : withLineBreaks(entryOf(mark.text).text);
}

/** An empty text deletes the comment. */
export function rewordSeen(syntax: NoteSyntax, mark: MarkNode, seen: SeenComment, typed: string): EditResult {
  const index = indexOfSeen(mark, seen);
  if (index === -1) return { refused: t("That comment has changed in the meantime, so it was left as it is.") };
  const remark = remarkAt(mark, index);
  return remark
    ? reword(syntax, mark, shownComments(mark).indexOf(remark), typed)
    : rewordStandalone(syntax, mark, typed);
}
