// Who wrote a mark's comments, and whether they still wait for an answer. A stand-alone comment is a thread of one.
import { MARK_KINDS } from "../syntax/kinds";
import { DONE_SIGN, entryOf, isDone } from "../syntax/thread";
import type { MarkFacts } from "../syntax/types";

type Remarked = Pick<MarkFacts, "kind" | "text" | "comments">;

export type ThreadState = "open" | "done";

/** Each comment's whole text. */
export function commentTexts({ kind, text, comments }: Remarked): readonly string[] {
  return MARK_KINDS[kind].wrapsText ? comments : [text, ...comments];
}

/** Null for a mark without a comment. */
export function stateOf(mark: Remarked): ThreadState | null {
  if (mark.comments.length === 0) return MARK_KINDS[mark.kind].wrapsText ? null : "open";
  return isDone(mark) ? "done" : "open";
}

/** The first name in a thread. Whoever only marked it as done did not write in it. */
export function firstAuthor(mark: Remarked): string | null {
  for (const remark of commentTexts(mark)) {
    const { author, text } = entryOf(remark);
    if (author !== null && text !== DONE_SIGN) return author;
  }
  return null;
}
