// Adds, edits and deletes a mark's comments. A mark that wraps no text is itself the comment.
import { Menu } from "obsidian";
import { addComment, editableText, editComment, editStandalone } from "../../core/edits/comments";
import { deleteComment, deleteStandalone, shownComments } from "../../core/edits/uncomment";
import { resolveMark } from "../../core/edits/unmark";
import type { Refusal } from "../../core/refusal";
import { MARK_KINDS } from "../../core/syntax/kinds";
import { plainText } from "../../core/syntax/plain-text";
import type { MarkNode } from "../../core/syntax/types";
import { t } from "../../i18n";
import { withEllipsis } from "../ellipsis";
import { promptForText } from "../text-prompt";
import type { MarkTarget } from "./target";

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

/** Acts on the only comment, or asks which. */
function withComment(target: MarkTarget, act: (index: number) => unknown): void {
  const { comments } = target.mark;
  if (comments.length === 1) {
    act(0);
    return;
  }
  const menu = new Menu();
  comments.forEach((comment, index) => {
    const title = withEllipsis(plainText(comment), MENU_TEXT_LENGTH);
    menu.addItem((item) => item.setTitle(title).onClick(() => act(index)));
  });
  target.showMenu(menu);
}

export function askForComment(target: MarkTarget): void {
  const { app, settings } = target.services;
  promptForText(app, {
    title: t("Add comment"),
    quote: target.mark.plain,
    action: t("Add"),
    submit: (typed) =>
      target.edit((syntax, mark) => addComment(syntax, mark, typed, settings.value.marks.commentStyle)),
  });
}

async function promptToEdit(target: MarkTarget, index: number): Promise<void> {
  const now = await target.read();
  const comment = now && shownComments(now.mark)[index];
  if (!now || !comment) return;
  promptForText(target.services.app, {
    title: t("Edit comment"),
    quote: target.mark.plain,
    value: editableText(now.syntax, comment),
    action: t("Save"),
    submit: (typed) =>
      target.edit((syntax, mark) =>
        mark.comments[index] === comment.text ? editComment(syntax, mark, index, typed) : COMMENT_CHANGED,
      ),
  });
}

export function editChosenComment(target: MarkTarget): void {
  if (!isStandalone(target)) {
    withComment(target, (index) => promptToEdit(target, index));
    return;
  }
  promptForText(target.services.app, {
    title: t("Edit comment"),
    value: target.mark.text,
    action: t("Save"),
    submit: (typed) => target.edit((syntax, mark) => editStandalone(syntax, mark, typed)),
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

/** A comment that arrived since the row was drawn has not been read, so it stops the mark from being resolved. */
export function resolveIfRead(target: MarkTarget): Promise<boolean> {
  return target.edit((syntax, mark) =>
    mark.comments.every((_, index) => stillHas(target, mark, index)) ? resolveMark(syntax, mark) : COMMENT_CHANGED,
  );
}
