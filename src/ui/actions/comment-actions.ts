// Adds, edits and deletes a mark's comments. A mark that wraps no text is itself the comment.
import { Menu } from "obsidian";
import { withLineBreaks } from "../../core/edits/comment-text";
import { markDone, reopen, reply, reword, rewordStandalone, wordingOf } from "../../core/edits/threads";
import { deleteComment, deleteStandalone, shownComments } from "../../core/edits/uncomment";
import { removeMarks, resolveMark } from "../../core/edits/unmark";
import { isRefusal, type Refusal } from "../../core/refusal";
import { MARK_KINDS } from "../../core/syntax/kinds";
import { plainText } from "../../core/syntax/plain-text";
import { entryOf, isDone, isDoneComment } from "../../core/syntax/thread";
import type { MarkFacts, MarkNode } from "../../core/syntax/types";
import { t } from "../../i18n";
import { voiceOf } from "../author";
import { withEllipsis } from "../ellipsis";
import { promptForText } from "../text-prompt";
import type { MarkEdit, MarkTarget } from "./target";

const MENU_TEXT_LENGTH = 40;
const COMMENT_CHANGED: Refusal = { refused: t("That comment has changed in the meantime, so it was left as it is.") };

function isStandalone({ mark }: MarkTarget): boolean {
  return !MARK_KINDS[mark.kind].wrapsText;
}

export function hasComments(target: MarkTarget): boolean {
  return isStandalone(target) || target.mark.comments.length > 0;
}

/** Whether a comment of the mark, as it is now, is still the one that the user saw. */
function stillHas(target: MarkTarget, mark: MarkNode, index: number): boolean {
  return mark.comments[index] === target.mark.comments[index];
}

/** A comment that arrived since the user saw the mark has not been read, so it stops an edit that would put it away. */
export function ifRead(seen: Pick<MarkFacts, "comments">, edit: MarkEdit): MarkEdit {
  return (syntax, mark) =>
    mark.comments.every((comment, index) => comment === seen.comments[index]) ? edit(syntax, mark) : COMMENT_CHANGED;
}

/** Acts on the only comment, or asks which. The ✓ that closes a thread is not offered, unless it is all there is. */
function withComment(target: MarkTarget, act: (index: number) => unknown): void {
  const { comments } = target.mark;
  const written = [...comments.entries()].filter(([, comment]) => !isDoneComment(comment));
  if (written.length <= 1) {
    act(written[0]?.[0] ?? 0);
    return;
  }
  const menu = new Menu();
  for (const [index, comment] of written) {
    const { author, text } = entryOf(comment);
    const words = withEllipsis(plainText(text), MENU_TEXT_LENGTH);
    const title = author ? t("{author}: {words}", { author, words }) : words;
    menu.addItem((item) => item.setTitle(title).onClick(() => act(index)));
  }
  target.showMenu(menu);
}

/** Adds a comment to the mark's thread, signed if the user has given a name. Returns whether that worked. */
export function replyTo(target: MarkTarget, typed: string): Promise<boolean> {
  return target.edit((syntax, mark) => reply(syntax, mark, typed, voiceOf(target.services)));
}

export function askForComment(target: MarkTarget): void {
  promptForText(target.services.app, {
    file: target.file,
    title: t("Add comment"),
    quote: target.mark.plain,
    action: t("Add"),
    submit: (typed) => replyTo(target, typed),
  });
}

async function promptToEdit(target: MarkTarget, index: number): Promise<void> {
  const now = await target.read();
  const comment = now && shownComments(now.mark)[index];
  if (!now || !comment) return;
  promptForText(target.services.app, {
    file: target.file,
    title: t("Edit comment"),
    quote: target.mark.plain,
    value: wordingOf(now.syntax, comment),
    action: t("Save"),
    submit: (typed) =>
      target.edit((syntax, mark) =>
        mark.comments[index] === comment.text ? reword(syntax, mark, index, typed) : COMMENT_CHANGED,
      ),
  });
}

export function editChosenComment(target: MarkTarget): void {
  if (!isStandalone(target)) {
    withComment(target, (index) => promptToEdit(target, index));
    return;
  }
  promptForText(target.services.app, {
    file: target.file,
    title: t("Edit comment"),
    value: withLineBreaks(entryOf(target.mark.text).text),
    action: t("Save"),
    submit: (typed) => target.edit((syntax, mark) => rewordStandalone(syntax, mark, typed)),
  });
}

export function deleteChosenComment(target: MarkTarget): void {
  if (isStandalone(target)) {
    void target.edit(deleteStandalone);
    return;
  }
  withComment(target, (index) =>
    target.edit((syntax, mark) =>
      stillHas(target, mark, index) ? deleteComment(syntax, mark, index) : COMMENT_CHANGED,
    ),
  );
}

export function resolveIfRead(target: MarkTarget): Promise<boolean> {
  return target.edit(ifRead(target.mark, resolveMark));
}

export function removeKeepingComments(target: MarkTarget): Promise<boolean> {
  if (target.mark.comments.length === 0) return resolveIfRead(target);
  return target.edit(({ text }, { from, to }) => removeMarks(text, [{ anchor: from, head: to }]));
}

/** Does what the menu said, even if someone else has closed or opened the thread since. */
export function toggleDoneAsSeen(target: MarkTarget): Promise<boolean> {
  if (isDone(target.mark)) return target.edit(reopen);
  const close: MarkEdit = (syntax, mark) => {
    const result = markDone(syntax, mark, voiceOf(target.services));
    // The thread goes out of sight, so the summary offers a way back.
    return isRefusal(result) ? result : { ...result, summary: t("Marked as done.") };
  };
  return target.edit(ifRead(target.mark, close));
}
