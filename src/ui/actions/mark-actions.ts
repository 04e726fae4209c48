import type { Menu } from "obsidian";
import { changeIdentifier } from "../../core/edits/respell";
import { MARK_KINDS, type MarkActionName } from "../../core/syntax/kinds";
import { t } from "../../i18n";
import { isVaultNote } from "../../vault/notes";
import { copyText } from "../clipboard";
import { IdentifierPicker } from "../identifier-picker";
import { addMenuItem } from "../menu";
import { colorMenu } from "./color-menu";
import {
  askForComment,
  deleteChosenComment,
  editChosenComment,
  hasComments,
  removeKeepingComments,
  resolveIfRead,
  toggleDoneAsSeen,
} from "./comment-actions";
import { ACCEPT, decideAsSeen, REJECT, type Verdict } from "../decisions";
import { copyBlockLink, copyStableMarkLink } from "./links";
import type { MarkTarget } from "./target";
import { idOf, colorOf } from "../../core/syntax/facts";

/** Something to do with a mark, from its row's menu, the keyboard, the editor menu or the command palette. */
export interface MarkAction {
  /** The id of the command that does it at the cursor. */
  command?: { id: string; name: string };
  title: string;
  /** Another title, where the state of the mark calls for one. */
  titleFor?: (target: MarkTarget) => string | null;
  icon: string;
  section: "action" | "info" | "danger";
  /** Keys that run it on a list's active row. */
  keys: string[];
  /** What else it takes, besides a kind of mark that lists the action. */
  isPossible: (target: MarkTarget) => boolean;
  run: (target: MarkTarget) => unknown;
}

/** A mark that comes from a rule has no markup to change, and a canvas is only read. */
const isEditable = ({ mark }: MarkTarget): boolean => !mark.derived;
const hasEditableComments = (target: MarkTarget): boolean => isEditable(target) && hasComments(target);

function pickIdentifier(target: MarkTarget): void {
  new IdentifierPicker(target.services, {
    placeholder: t("Change “{id}” to…", { id: idOf(target.mark) ?? "" }),
    onChoose: (id) => void target.edit((syntax, mark) => changeIdentifier(syntax, mark, id)),
  }).open();
}

/** Its command is in features/tracked-changes, since that also acts on a selection and in Reading view. */
function deciding(verdict: Verdict): MarkAction {
  return {
    title: verdict.title,
    icon: verdict.icon,
    section: "action",
    keys: [verdict.key],
    isPossible: isEditable,
    run: (target) => target.edit(decideAsSeen(verdict, target.mark)),
  };
}

/** In the order that menus show them. The table of kinds says which ones each kind of mark has. */
export const MARK_ACTIONS: Record<MarkActionName, MarkAction> = {
  "accept-change": deciding(ACCEPT),
  "reject-change": deciding(REJECT),
  "add-comment": {
    title: t("Add comment…"),
    icon: "message-square-plus",
    section: "action",
    keys: ["c"],
    isPossible: isEditable,
    run: askForComment,
  },
  "edit-comment": {
    command: { id: "edit-comment", name: t("Edit comment of mark at cursor") },
    title: t("Edit comment…"),
    icon: "pencil",
    section: "action",
    keys: ["e", "F2"],
    isPossible: hasEditableComments,
    run: editChosenComment,
  },
  "toggle-done": {
    command: { id: "toggle-done", name: t("Mark thread at cursor as done, or reopen it") },
    title: t("Mark as done"),
    titleFor: ({ mark }) => (mark.state === "done" ? t("Reopen") : null),
    icon: "check",
    section: "action",
    keys: ["x"],
    isPossible: hasEditableComments,
    run: toggleDoneAsSeen,
  },
  "change-color": {
    command: { id: "change-color", name: t("Change colour of highlight at cursor") },
    title: t("Change colour…"),
    icon: "palette",
    section: "action",
    keys: ["r"],
    isPossible: isEditable,
    run: (target) => target.showMenu(colorMenu((edit) => target.edit(edit), colorOf(target.mark))),
  },
  "change-identifier": {
    command: { id: "change-identifier", name: t("Change identifier of annotation at cursor") },
    title: t("Change identifier…"),
    icon: "tag",
    section: "action",
    keys: ["i"],
    isPossible: isEditable,
    run: pickIdentifier,
  },
  "copy-text": {
    command: { id: "copy-mark", name: t("Copy text of mark at cursor") },
    title: t("Copy text"),
    icon: "copy",
    section: "info",
    keys: ["Mod+c"],
    isPossible: () => true,
    run: ({ mark }) => copyText(mark.text, t("Text copied.")),
  },
  "copy-link": {
    command: { id: "copy-mark-link", name: t("Copy link to mark at cursor, for a note") },
    title: t("Copy link for a note"),
    icon: "link",
    section: "info",
    keys: ["l"],
    isPossible: ({ file }) => file !== null,
    run: copyBlockLink,
  },
  "copy-stable-link": {
    command: { id: "copy-mark-stable-link", name: t("Copy stable link to mark at cursor, for other apps") },
    title: t("Copy link for other apps"),
    icon: "external-link",
    section: "info",
    keys: ["s"],
    isPossible: ({ file, services }) => isVaultNote(file) && services.noteIds !== null,
    run: copyStableMarkLink,
  },
  "delete-comment": {
    command: { id: "delete-comment", name: t("Delete comment of mark at cursor") },
    title: t("Delete comment"),
    icon: "message-square-x",
    section: "danger",
    keys: ["d"],
    isPossible: hasEditableComments,
    run: deleteChosenComment,
  },
  "remove-mark": {
    title: t("Remove mark"),
    titleFor: ({ mark }) => (mark.thread.length > 0 ? t("Remove mark, keep comments") : null),
    icon: "eraser",
    section: "danger",
    keys: [],
    isPossible: isEditable,
    run: removeKeepingComments,
  },
  resolve: {
    command: { id: "resolve-mark", name: t("Clear mark at cursor and its comments (resolve)") },
    title: t("Clear mark and comments"),
    icon: "trash-2",
    section: "danger",
    keys: ["Delete", "Backspace"],
    isPossible: isEditable,
    run: resolveIfRead,
  },
};

/** The actions that apply to a mark. */
export function actionsFor(target: MarkTarget): MarkAction[] {
  const { actions } = MARK_KINDS[target.mark.kind];
  return (Object.keys(MARK_ACTIONS) as MarkActionName[])
    .filter((name) => actions.includes(name))
    .map((name) => MARK_ACTIONS[name])
    .filter((action) => action.isPossible(target));
}

/** Those that a menu lists. Without comments, clearing a mark is the same as removing it, which is listed instead. */
export function menuActionsFor(target: MarkTarget): MarkAction[] {
  return actionsFor(target).filter((action) => action !== MARK_ACTIONS.resolve || target.mark.thread.length > 0);
}

/** @param section One section for all, as the editor menu wants. */
export function addMarkActions(
  menu: Menu,
  target: MarkTarget,
  actions = menuActionsFor(target),
  section?: string,
): void {
  for (const action of actions) {
    const title = action.titleFor?.(target) ?? action.title;
    addMenuItem(menu, section ?? action.section, title, action.icon, () => action.run(target));
  }
}
