import { Menu, type Editor, type MarkdownFileInfo } from "obsidian";
import { mended } from "../../core/guard/mend";
import { isRefusal } from "../../core/refusal";
import { idOf } from "../../core/syntax/facts";
import type { MarkKind } from "../../core/syntax/mark";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { highlighted } from "../../core/wrap/layers";
import { wrapInline } from "../../core/wrap/wrap";
import { t } from "../../i18n";
import { addMarkActions, MARK_ACTIONS, menuActionsFor } from "../../ui/actions/mark-actions";
import { addShorteningItems } from "../../ui/actions/shorten";
import type { ActionServices, MarkTarget } from "../../ui/actions/target";
import type { EditorMenuItem } from "../../ui/editor-menu";
import { editNearby, editorPlace, type MarkingPlace, type SelectionEdit } from "../../ui/marking-place";
import { addMenuItem, addMenuLabel } from "../../ui/menu";
import { addCommentAt, type CommentServices } from "./add-comment";
import { identifiersAtCursor, targetAtCursor } from "./at-cursor";

const TITLES: Record<MarkKind, string> = {
  highlight: t("This highlight…"),
  annotation: t("This annotation…"),
  comment: t("This comment…"),
  change: t("This change…"),
};

/** Takes whole words, and never takes a highlight off. */
const highlight: SelectionEdit = (text, selections) => {
  const markup = { noun: t("a highlight"), layers: [highlighted()] };
  const result = wrapInline(NoteSyntax.of(text), selections, markup, "ensure");
  return isRefusal(result) ? result : mended(text, result);
};

/**
 * All that can be done to a mark, in a second menu, since a submenu has no public API.
 * @param others The other annotations on the same words, by identifier. Each leads to a menu of its own.
 */
function showMarkMenu(
  target: MarkTarget,
  place: MarkingPlace,
  others: readonly string[],
  showFor: (id: string) => void,
): void {
  const menu = new Menu();
  const own = idOf(target.mark);
  if (own !== null && others.length > 0) addMenuLabel(menu, "action", own);
  const actions = menuActionsFor(target).filter((action) => action !== MARK_ACTIONS["add-comment"]);
  addMarkActions(menu, target, actions);
  addShorteningItems(menu, place);
  for (const id of others) addMenuItem(menu, "view", t("The annotation “{id}”…", { id }), "tag", () => showFor(id));
  target.showMenu(menu);
}

export function markMenuItems(
  services: ActionServices & CommentServices,
  editor: Editor,
  info: MarkdownFileInfo,
): EditorMenuItem[] {
  const target = targetAtCursor(services, editor, info);
  const show = (shown: MarkTarget | null): void => {
    if (!shown) return;
    const others = identifiersAtCursor(editor).filter((id) => id !== idOf(shown.mark));
    showMarkMenu(shown, editorPlace(editor, info), others, (id) => show(targetAtCursor(services, editor, info, id)));
  };
  const items: EditorMenuItem[] = target
    ? [{ place: "mark", title: TITLES[target.mark.kind], icon: "more-horizontal", run: () => show(target) }]
    : [];
  if (target?.mark.kind === "comment") return items;
  const comment = (): void => addCommentAt(services, editorPlace(editor, info));
  items.push({ place: "comment", title: t("Add comment…"), icon: "message-square-plus", run: comment });
  // With a bare cursor in a highlight there is nothing left to highlight.
  if (target?.mark.kind === "highlight" && !editor.somethingSelected()) return items;
  const run = (): unknown => editNearby(editor, highlight);
  return [...items, { place: "highlight", title: t("Highlight"), icon: "highlighter", run }];
}
