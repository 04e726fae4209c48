import { Menu } from "obsidian";
import { addComment, editableText, editComment, editStandalone } from "../../core/edits/comments";
import { recolor } from "../../core/edits/recolor";
import { changeIdentifier } from "../../core/edits/respell";
import { deleteComment, deleteStandalone, shownComments } from "../../core/edits/uncomment";
import { resolveMark } from "../../core/edits/unmark";
import type { EditResult } from "../../core/guard/edit";
import { COLOR_EMOJI, COLOR_NAMES } from "../../core/syntax/colors";
import { plainText } from "../../core/syntax/plain-text";
import type { MarkNode } from "../../core/syntax/types";
import { copyText } from "../clipboard";
import { IdentifierPicker } from "../identifier-picker";
import { addMenuItem } from "../menu";
import { promptForText } from "../text-prompt";
import { copyBlockLink, copyStableLink } from "./links";
import type { MarkTarget } from "./target";

/** Something to do with a mark, from its row's menu, the keyboard, the editor menu or the command palette. */
export interface MarkAction {
  /** The id of the command that does it at the cursor. */
  command?: { id: string; name: string };
  title: string;
  icon: string;
  section: "action" | "info" | "danger";
  /** Keys that run it on a list's active row. */
  keys: string[];
  applies: (target: MarkTarget) => boolean;
  run: (target: MarkTarget) => unknown;
}

const MENU_TEXT_LENGTH = 40;
const COMMENT_CHANGED: EditResult = { refused: "That comment has changed in the meantime, so it was left as it is." };

const isWrapping = ({ mark }: MarkTarget): boolean => !mark.derived && mark.kind !== "comment";
const isStandalone = ({ mark }: MarkTarget): boolean => !mark.derived && mark.kind === "comment";
const hasComments = (target: MarkTarget): boolean =>
  isStandalone(target) || (isWrapping(target) && target.mark.comments.length > 0);

/** Acts on the only comment, or asks which. */
function withComment(target: MarkTarget, act: (index: number) => unknown): void {
  const { comments } = target.mark;
  if (comments.length === 1) return void act(0);
  const menu = new Menu();
  comments.forEach((comment, index) => {
    const text = plainText(comment);
    const title = text.length > MENU_TEXT_LENGTH ? text.slice(0, MENU_TEXT_LENGTH) + "…" : text;
    menu.addItem((item) => item.setTitle(title).onClick(() => act(index)));
  });
  target.showMenu(menu);
}

const stillHas = (target: MarkTarget, mark: MarkNode, index: number): boolean =>
  mark.comments[index] === target.mark.comments[index];

async function promptToEdit(target: MarkTarget, index: number): Promise<void> {
  const now = await target.read();
  const comment = now && shownComments(now.mark)[index];
  if (!now || !comment) return;
  promptForText(target.services.app, {
    title: "Edit comment",
    quote: target.mark.plain,
    value: editableText(now.syntax, comment),
    action: "Save",
    submit: (typed) =>
      target.edit((syntax, mark) =>
        mark.comments[index] === comment.text ? editComment(syntax, mark, index, typed) : COMMENT_CHANGED,
      ),
  });
}

function colorMenu(target: MarkTarget): Menu {
  const menu = new Menu();
  for (const color of [...COLOR_NAMES, null]) {
    const title = color ? `${COLOR_EMOJI[color]} ${color[0]!.toUpperCase()}${color.slice(1)}` : "No colour";
    const choose = (): unknown => target.edit((syntax, mark) => recolor(syntax, mark, color));
    menu.addItem((item) =>
      item
        .setTitle(title)
        .setChecked(target.mark.color === color)
        .onClick(choose),
    );
  }
  return menu;
}

export const MARK_ACTIONS: readonly MarkAction[] = [
  {
    title: "Add comment…",
    icon: "message-square-plus",
    section: "action",
    keys: ["c"],
    applies: isWrapping,
    run: (target) =>
      promptForText(target.services.app, {
        title: "Add comment",
        quote: target.mark.plain,
        action: "Add",
        submit: (typed) =>
          target.edit((syntax, mark) =>
            addComment(syntax, mark, typed, target.services.settings.value.marks.commentStyle),
          ),
      }),
  },
  {
    command: { id: "edit-comment", name: "Edit comment of mark at cursor" },
    title: "Edit comment…",
    icon: "pencil",
    section: "action",
    keys: ["e", "F2"],
    applies: hasComments,
    run: (target) =>
      isStandalone(target)
        ? promptForText(target.services.app, {
            title: "Edit comment",
            value: target.mark.text,
            action: "Save",
            submit: (typed) => target.edit((syntax, mark) => editStandalone(syntax, mark, typed)),
          })
        : withComment(target, (index) => promptToEdit(target, index)),
  },
  {
    command: { id: "change-color", name: "Change colour of highlight at cursor" },
    title: "Change colour…",
    icon: "palette",
    section: "action",
    keys: ["r"],
    applies: ({ mark }) => mark.kind === "highlight",
    run: (target) => target.showMenu(colorMenu(target)),
  },
  {
    command: { id: "change-identifier", name: "Change identifier of annotation at cursor" },
    title: "Change identifier…",
    icon: "tag",
    section: "action",
    keys: ["i"],
    applies: ({ mark }) => mark.kind === "annotation" && !mark.derived,
    run: (target) =>
      new IdentifierPicker(target.services, {
        placeholder: `Change “${target.mark.id}” to…`,
        onChoose: (id) => void target.edit((syntax, mark) => changeIdentifier(syntax, mark, id)),
      }).open(),
  },
  {
    command: { id: "copy-mark", name: "Copy text of mark at cursor" },
    title: "Copy text",
    icon: "copy",
    section: "info",
    keys: ["Mod+c"],
    applies: () => true,
    run: ({ mark }) => copyText(mark.text, "Text copied."),
  },
  {
    command: { id: "copy-mark-link", name: "Copy link to mark at cursor" },
    title: "Copy link to block",
    icon: "link",
    section: "info",
    keys: ["l"],
    applies: ({ file }) => file !== null,
    run: copyBlockLink,
  },
  {
    command: { id: "copy-mark-stable-link", name: "Copy stable link to mark at cursor" },
    title: "Copy stable link",
    icon: "link-2",
    section: "info",
    keys: ["s"],
    applies: ({ file, services }) => file !== null && services.noteIds !== null,
    run: copyStableLink,
  },
  {
    command: { id: "delete-comment", name: "Delete comment of mark at cursor" },
    title: "Delete comment",
    icon: "message-square-x",
    section: "danger",
    keys: ["d"],
    applies: hasComments,
    run: (target) =>
      isStandalone(target)
        ? target.edit(deleteStandalone)
        : withComment(target, (index) =>
            target.edit((syntax, mark) =>
              stillHas(target, mark, index) ? deleteComment(syntax, mark, index) : COMMENT_CHANGED,
            ),
          ),
  },
  {
    command: { id: "resolve-mark", name: "Resolve mark at cursor" },
    title: "Resolve",
    icon: "check",
    section: "danger",
    keys: ["Delete", "Backspace"],
    applies: ({ mark }) => !mark.derived,
    // A comment that arrived since the row was drawn has not been read, and must not go unseen.
    run: (target) =>
      target.edit((syntax, mark) =>
        mark.comments.every((_, index) => stillHas(target, mark, index)) ? resolveMark(syntax, mark) : COMMENT_CHANGED,
      ),
  },
];

/** @param section One section for all, as the editor menu wants. */
export function addMarkActions(menu: Menu, target: MarkTarget, actions = MARK_ACTIONS, section?: string): void {
  for (const action of actions)
    if (action.applies(target))
      addMenuItem(menu, section ?? action.section, action.title, action.icon, () => action.run(target));
}
