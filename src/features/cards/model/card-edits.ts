// The edits behind a card's Edit and Delete. A comment is named by its place on the card and by what the user saw there.
import { reword } from "../../../core/edits/threads";
import type { EditResult } from "../../../core/guard/edit";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { MarkNode } from "../../../core/syntax/types";
import { t } from "../../../i18n";
import { cardComments } from "./thread";

export interface SeenComment {
  index: number;
  /** Its whole text. */
  comment: string;
}

/** Where a comment is on the card now, or -1. Others may have come or gone above it. */
export function indexOfSeen(mark: MarkNode, { index, comment }: SeenComment): number {
  const comments = cardComments(mark).map(({ whole }) => whole);
  if (comments[index] === comment) return index;
  return comments.indexOf(comment) === comments.lastIndexOf(comment) ? comments.indexOf(comment) : -1;
}

/** An empty text deletes the comment. */
export function rewordSeen(syntax: NoteSyntax, mark: MarkNode, seen: SeenComment, typed: string): EditResult {
  const index = indexOfSeen(mark, seen);
  if (index === -1) return { refused: t("That comment has changed in the meantime, so it was left as it is.") };
  return reword(syntax, mark, cardComments(mark)[index]!, typed);
}
