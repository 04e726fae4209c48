// Taking part in a CriticMarkup thread in the dialect that it has, so that the tool which wrote it reads the answer.
import { t } from "../../i18n";
import type { Edit, EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { changing } from "../guard/intent";
import { isRefusal, type Refusal } from "../refusal";
import { withCriticBraces } from "../syntax/critic";
import {
  commentDialect,
  type CriticDialect,
  type Envelope,
  metadataOf,
  parseCriticComment,
} from "../syntax/critic-metadata";
import { signatureOf } from "../syntax/thread";
import type { CommentNode, Delimited, MarkNode } from "../syntax/types";
import type { Range } from "../text/ranges";

const DONE_FLAG = /("(?:done|d)"\s*:\s*)true/g;

export function partOfMarkup(): Refusal {
  return { refused: t("That is part of the mark’s own markup, so change it in the note.") };
}

/** The opener of a mark that is written in CriticMarkup. */
function ownOpener(text: string, mark: MarkNode): Range[] {
  const { from } = withCriticBraces(text, mark);
  const isCritic = mark.form === "critic" || mark.form === "change" || from < mark.from;
  return isCritic ? [{ from, to: mark.textFrom }] : [];
}

function criticComments(mark: MarkNode): Delimited[] {
  const replies = mark.commentNodes.filter(({ form, role }) => form === "critic" && role === "remark");
  return mark.form === "critic" ? [mark, ...replies] : replies;
}

/** The dialect of the last comment that has one, or else of the mark itself. */
export function threadDialect(text: string, mark: MarkNode): CriticDialect | null {
  const dialects = [
    ...ownOpener(text, mark).map(({ from, to }) => metadataOf(text.slice(from, to))?.dialect ?? null),
    ...criticComments(mark).map(({ from, innerFrom, innerTo }) =>
      commentDialect(text.slice(from, innerFrom), text.slice(innerFrom, innerTo)),
    ),
  ];
  return dialects.findLast((dialect) => dialect !== null) ?? null;
}

/** How to rewrite a comment so that its opener stays. What the opener says is taken off the comment's whole text. */
export function keptEnvelope(text: string, comment: CommentNode, whole: string): { envelope: Envelope; typed: string } {
  const envelope = [text.slice(comment.from, comment.innerFrom), text.slice(comment.innerTo, comment.to)] as const;
  const metadata = metadataOf(envelope[0]);
  const signature = signatureOf(comment);
  if (!metadata || !whole.startsWith(signature)) return { envelope, typed: whole };
  const inner = text.slice(comment.innerFrom, comment.innerTo).trim();
  const signatureInText = metadata.author ? "" : signatureOf(parseCriticComment("", inner));
  return { envelope, typed: signatureInText + whole.slice(signature.length) };
}

/** An edit that also takes back Commentator's `done`, wherever in the thread that stands and stays. */
export function withoutDoneFlags(text: string, mark: MarkNode, edit: EditResult): EditResult {
  if (isRefusal(edit)) return edit;
  const replies = criticComments(mark).filter((comment) => comment !== mark);
  const openers = [...ownOpener(text, mark), ...replies.map(({ from, innerFrom }) => ({ from, to: innerFrom }))];
  const changes = openers
    .filter(({ from, to }) => metadataOf(text.slice(from, to))?.done)
    .filter(({ from }) => !edit.changes.some((change) => change.from <= from && from < change.to))
    .flatMap(({ from, to }) =>
      [...text.slice(from, to).matchAll(DONE_FLAG)].map(({ 0: flag, 1: key, index }) => ({
        from: from + index + key!.length,
        to: from + index + flag.length,
        insert: "false",
      })),
    );
  if (changes.length === 0) return edit;
  const thread = { from: withCriticBraces(text, mark).from, to: mark.end };
  const intent = [...edit.intent, changing(thread, "critic", "text", "highlight")];
  return guarded<Edit>(text, { ...edit, changes: [...edit.changes, ...changes], intent });
}
