// Taking part in a CriticMarkup thread in the dialect that it has, so that the tool which wrote it reads the answer.
import { t } from "../../i18n";
import type { Edit, EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { changing } from "../guard/intent";
import { isRefusal, type Refusal } from "../refusal";
import { ownCriticMarkup, withCriticBraces } from "../syntax/critic";
import {
  commentDialect,
  type CriticDialect,
  type CriticMetadata,
  type Envelope,
  metadataOf,
  openerAndCloser,
  parseCriticComment,
  signatureInText,
} from "../syntax/critic-metadata";
import { signatureOf } from "../syntax/thread";
import type { CommentNode, Delimited, MarkNode } from "../syntax/types";
import { type Range, subtract } from "../text/ranges";

const DONE_FLAG = /("(?:done|d)"\s*:\s*)true| status="resolved"/g;

export function partOfMarkup(): Refusal {
  return { refused: t("That is part of the mark’s own markup, so change it in the note.") };
}

function metadataIn(text: string, markup: readonly Range[]): CriticMetadata | null {
  return metadataOf(markup.map(({ from, to }) => text.slice(from, to)).join(""));
}

function criticComments(mark: MarkNode): Delimited[] {
  const replies = mark.commentNodes.filter(({ form, role }) => form === "critic" && role === "remark");
  return mark.form === "critic" ? [mark, ...replies] : replies;
}

/** The dialect of the last comment that has one, or else of the mark itself. */
export function threadDialect(text: string, mark: MarkNode): CriticDialect | null {
  const dialects = [
    metadataIn(text, ownCriticMarkup(text, mark))?.dialect ?? null,
    ...criticComments(mark).map((comment) =>
      commentDialect(openerAndCloser(text, comment), text.slice(comment.innerFrom, comment.innerTo)),
    ),
  ];
  return dialects.findLast((dialect) => dialect !== null) ?? null;
}

/** How to rewrite a comment so that its opener stays. What the opener says is taken off the comment's whole text. */
export function keptEnvelope(text: string, comment: CommentNode, whole: string): { envelope: Envelope; typed: string } {
  const envelope = [text.slice(comment.from, comment.innerFrom), text.slice(comment.innerTo, comment.to)] as const;
  const metadata = metadataOf(envelope.join(""));
  const signature = signatureOf(comment);
  const inner = text.slice(comment.innerFrom, comment.innerTo).trim();
  const own = signatureInText(inner);
  if (own?.dialect === "handle" && !metadata?.author && whole.startsWith(signature))
    return { envelope: [envelope[0] + inner.slice(0, own.length), envelope[1]], typed: whole.slice(signature.length) };
  if (!metadata || !whole.startsWith(signature)) return { envelope, typed: whole };
  const kept = metadata.author ? "" : signatureOf(parseCriticComment("", inner));
  return { envelope, typed: kept + whole.slice(signature.length) };
}

/** An edit that also takes back Commentator's `done` or Roughdraft's `status`, wherever in the thread that stands and stays. */
export function withoutDoneFlags(text: string, mark: MarkNode, edit: EditResult): EditResult {
  if (isRefusal(edit)) return edit;
  const replies = criticComments(mark).filter((comment) => comment !== mark);
  const markups = [
    ownCriticMarkup(text, mark),
    ...replies.map((reply) => subtract(reply, [{ from: reply.innerFrom, to: reply.innerTo }])),
  ];
  const changes = markups
    .filter((markup) => metadataIn(text, markup)?.done)
    .flat()
    .filter(({ from }) => !edit.changes.some((change) => change.from <= from && from < change.to))
    .flatMap(({ from, to }) =>
      [...text.slice(from, to).matchAll(DONE_FLAG)].map(({ 0: flag, 1: key = "", index }) => ({
        from: from + index + key.length,
        to: from + index + flag.length,
        insert: key ? "false" : "",
      })),
    );
  if (changes.length === 0) return edit;
  const thread = { from: withCriticBraces(text, mark).from, to: mark.end };
  const intent = [...edit.intent, changing(thread, "critic", "text", "highlight")];
  return guarded<Edit>(text, { ...edit, changes: [...edit.changes, ...changes], intent });
}
