// Adds, edits and deletes a mark's comments. A mark that wraps no text is itself the comment.
import { Menu } from "obsidian";
import { markDone, reopen, reply, reword, wordingOf } from "../../core/edits/threads";
import { removeMarks, resolveMark } from "../../core/edits/unmark";
import { isRefusal, type Refusal } from "../../core/refusal";
import { plainText } from "../../core/syntax/plain-text";
import type { MarkFacts, ParsedComment } from "../../core/syntax/types";
import { t } from "../../i18n";
import { voiceOf } from "../author";
import { withEllipsis } from "../ellipsis";
import { promptForText } from "../text-prompt";
import type { MarkEdit, MarkTarget } from "./target";
import { isRead, allComments, isDoneSign } from "../../core/syntax/thread";

const MENU_TEXT_LENGTH = 40;
const COMMENT_CHANGED: Refusal = { refused: t("That comment has changed in the meantime, so it was left as it is.") };

export function hasComments({ mark }: MarkTarget): boolean {
  return mark.state !== null;
}

/** A comment that arrived since the user saw the mark has not been read, so it stops an edit that would put it away. */
export function ifRead(seen: MarkFacts, edit: MarkEdit): MarkEdit {
  return (syntax, mark) => (isRead(mark, seen) ? edit(syntax, mark) : COMMENT_CHANGED);
}

/** Acts on the only comment, or asks which. The ✓ that closes a thread is not offered, unless it is all there is. */
function withComment(target: MarkTarget, act: (index: number) => unknown): void {
  const written = [...allComments(target.mark).entries()].filter(([, comment]) => !isDoneSign(comment));
  if (target.mark.kind === "comment" || written.length <= 1) {
    act(target.mark.kind === "comment" ? 0 : (written[0]?.[0] ?? 0));
    return;
  }
  const menu = new Menu();
  for (const [index, { author, text }] of written) {
    const words = withEllipsis(plainText(text), MENU_TEXT_LENGTH);
    const title = author ? t("{author}: {words}", { author, words }) : words;
    menu.addItem((item) => item.setTitle(title).onClick(() => act(index)));
  }
  target.showMenu(menu);
}

/** Rewords a comment, if it is still the one that the user saw. An empty text deletes it. */
function rewordIfSame(target: MarkTarget, index: number, seen: ParsedComment, typed: string): Promise<boolean> {
  return target.edit((syntax, mark) => {
    const comment = allComments(mark)[index];
    return comment?.whole === seen.whole ? reword(syntax, mark, comment, typed) : COMMENT_CHANGED;
  });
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
  const comment = now && allComments(now.mark)[index];
  if (!now || !comment) return;
  promptForText(target.services.app, {
    file: target.file,
    title: t("Edit comment"),
    quote: target.mark.kind === "comment" ? undefined : target.mark.plain,
    value: wordingOf(now.syntax, comment),
    action: t("Save"),
    submit: (typed) => rewordIfSame(target, index, comment, typed),
  });
}

export function editChosenComment(target: MarkTarget): void {
  withComment(target, (index) => promptToEdit(target, index));
}

export function deleteChosenComment(target: MarkTarget): void {
  withComment(target, (index) => rewordIfSame(target, index, allComments(target.mark)[index]!, ""));
}

export function resolveIfRead(target: MarkTarget): Promise<boolean> {
  return target.edit(ifRead(target.mark, resolveMark));
}

export function removeKeepingComments(target: MarkTarget): Promise<boolean> {
  if (target.mark.thread.length === 0) return resolveIfRead(target);
  return target.edit(({ text }, { from, to }) => removeMarks(text, [{ anchor: from, head: to }]));
}

/** Does what the menu said, even if someone else has closed or opened the thread since. */
export function toggleDoneAsSeen(target: MarkTarget): Promise<boolean> {
  if (target.mark.state === "done") return target.edit(reopen);
  const close: MarkEdit = (syntax, mark) => {
    const result = markDone(syntax, mark, voiceOf(target.services));
    // The thread goes out of sight, so the summary offers a way back.
    return isRefusal(result) ? result : { ...result, summary: t("Marked as done.") };
  };
  return target.edit(ifRead(target.mark, close));
}
