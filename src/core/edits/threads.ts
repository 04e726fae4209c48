// Taking part in a thread: replying, rewording, and Done.
import { NO_CHANGE, type EditResult } from "../guard/edit";
import { firstSafe } from "../guard/guard";
import { mended } from "../guard/mend";
import type { NoteSyntax } from "../syntax/note-syntax";
import { envelopeFor } from "../syntax/critic-metadata";
import { commentOf, DONE_SIGN, isDoneSign, parseComment, signatureOf, type Signer } from "../syntax/thread";
import type { CommentNode, MarkNode } from "../syntax/types";
import { deleting } from "../wrap/removal";
import { withLineBreaks, type CommentStyle } from "./comment-text";
import { addComment, editableText, editComment, editStandalone } from "./comments";
import { threadDialect, withoutDoneFlags } from "./critic-threads";
import { commentAims, commentRemoval, deleteComment } from "./uncomment";

/** How this user writes comments. */
export interface Voice extends Signer {
  style: CommentStyle;
}

/** What the user typed, with their signature if they have given a name. */
export function signed(typed: string, { author, date }: Signer): string {
  const text = typed.trim();
  return author && text ? commentOf({ author, date, text }) : text;
}

/** A bare `{>>Ana (2026-12-21): <<}` after a change is Inkmark's own signature, and begins no other tool's thread. */
function isCriticThread(text: string, mark: MarkNode): boolean {
  const last = mark.commentNodes.at(-1);
  if (!last) return mark.form === "critic";
  const isOwnSignature = mark.kind === "change" && last.text === "" && threadDialect(text, mark) === null;
  return last.form === "critic" && !isOwnSignature;
}

/** Adds a comment to a mark's thread. A CriticMarkup thread is answered in CriticMarkup, so that its tool reads the reply. */
export function reply(syntax: NoteSyntax, mark: MarkNode, typed: string, voice: Voice): EditResult {
  if (typed.trim() === "") return NO_CHANGE;
  const isCritic = isCriticThread(syntax.text, mark);
  const dialect = isCritic ? threadDialect(syntax.text, mark) : null;
  const envelope = dialect && envelopeFor(dialect, voice, isDoneSign({ text: typed.trim() }));
  const added = envelope
    ? addComment(syntax, mark, typed, "critic", envelope)
    : addComment(syntax, mark, signed(typed, voice), isCritic ? "critic" : voice.style);
  return withoutDoneFlags(syntax.text, mark, added);
}

export function markDone(syntax: NoteSyntax, mark: MarkNode, voice: Voice): EditResult {
  return mark.state === "done" ? NO_CHANGE : reply(syntax, mark, DONE_SIGN, voice);
}

export function reopen(syntax: NoteSyntax, mark: MarkNode): EditResult {
  const isFlagAlone = mark.commentNodes.at(-1)?.role === "entry" && mark.form !== "anchor";
  return withoutDoneFlags(syntax.text, mark, isFlagAlone ? NO_CHANGE : withoutDoneSigns(syntax, mark));
}

/** Removes the ✓ at the thread's end, or all of them if several people closed it. */
function withoutDoneSigns(syntax: NoteSyntax, mark: MarkNode): EditResult {
  const comments = mark.thread;
  const signs = comments.slice(comments.findLastIndex((comment) => !isDoneSign(comment)) + 1);
  if (signs.length === 0) return NO_CHANGE;
  if (signs.length === 1) {
    const deleted = deleteComment(syntax, mark, comments.length - 1);
    return "changes" in deleted ? { ...deleted, summary: undefined } : deleted;
  }
  const changes = deleting(signs.map((sign) => commentRemoval(syntax, mark, sign)));
  return firstSafe(syntax.text, [{ changes, intent: signs.flatMap(commentAims) }], mended);
}

export function toggleDone(syntax: NoteSyntax, mark: MarkNode, voice: Voice): EditResult {
  return mark.state === "done" ? reopen(syntax, mark) : markDone(syntax, mark, voice);
}

/** What to offer for rewording a comment: its text without the signature, and with real line breaks. */
export function wordingOf(syntax: NoteSyntax, comment: CommentNode): string {
  return comment.definition ? parseComment(editableText(syntax, comment)).text : withLineBreaks(comment.text);
}

/** Gives one of `allComments(mark)` other words, and keeps its signature and form. An empty text deletes it. */
export function reword(syntax: NoteSyntax, mark: MarkNode, comment: CommentNode, typed: string): EditResult {
  const isDeletion = typed.trim() === "";
  if (!isDeletion && typed === wordingOf(syntax, comment)) return NO_CHANGE;
  const whole = isDeletion ? "" : signatureOf(comment) + typed.trim();
  return mark.kind === "comment" && comment === mark.own
    ? editStandalone(syntax, mark, whole)
    : editComment(syntax, mark, mark.thread.indexOf(comment), whole);
}
