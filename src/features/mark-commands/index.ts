import { MarkdownView, Notice, type Editor, type MarkdownFileInfo, type Menu } from "obsidian";
import { marksAt, removeMarks } from "../../core/edits/unmark";
import { MARK_KINDS } from "../../core/syntax/kinds";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { normalizeLineEnds } from "../../core/text/lines";
import { contains } from "../../core/text/ranges";
import { rangeOf } from "../../core/text/selections";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { convertSpelling } from "../../ui/actions/convert-spelling";
import { actionsFor, addMarkActions, MARK_ACTIONS, type MarkAction } from "../../ui/actions/mark-actions";
import { renameIdentifier } from "../../ui/actions/rename-identifier";
import { editorTarget, type MarkTarget } from "../../ui/actions/target";
import { editorPlace } from "../../ui/marking-place";
import { addMenuItem } from "../../ui/menu";
import { selectionsOf } from "../../vault/notes";
import { editSelections } from "../../vault/writer";
import { addCommentAt } from "./add-comment";
import { markSettings } from "./settings";

const STEP_COMMANDS = [
  { id: "next-mark", name: t("Go to next mark"), icon: "arrow-down", direction: 1 },
  { id: "previous-mark", name: t("Go to previous mark"), icon: "arrow-up", direction: -1 },
] as const;

/** Commands and editor menu items for marks that exist, and for commenting. */
class MarkCommands extends Feature<
  "composer" | "index" | "indexer" | "jobs" | "jumper" | "marking" | "noteIds" | "styleCopier" | "styleSheet"
> {
  /** Reading view has no cursor, so stepping through it goes on from the last step. */
  #lastStep: { path: string; from: number } | null = null;

  override onload(): void {
    const { services } = this;
    const comment = { id: "add-comment", name: t("Add comment"), icon: "message-square-plus" };
    this.addCommand(services.marking.command(comment, (place) => addCommentAt(services, place)));
    const remove = { id: "remove-mark", name: t("Remove mark at cursor"), icon: "eraser" };
    this.addCommand(services.marking.command(remove, (place) => place.edit(removeMarks)));
    for (const action of Object.values(MARK_ACTIONS)) this.#addActionCommand(action);
    for (const { direction, ...command } of STEP_COMMANDS) {
      const checkCallback = (checking: boolean): boolean => {
        const view = this.app.workspace.getActiveViewOfType(MarkdownView);
        if (view && !checking) void this.#step(view, direction);
        return view !== null;
      };
      this.addCommand({ ...command, checkCallback });
    }
    this.addCommand({
      id: "rename-identifier",
      name: t("Rename identifier in all notes"),
      callback: () => void renameIdentifier(services),
    });
    this.addCommand({
      id: "convert-to-angle",
      name: t("Convert all annotations to the angle spelling"),
      callback: () => void convertSpelling(services, "angle"),
    });
    this.addCommand({
      id: "convert-to-brace",
      name: t("Convert all annotations to the brace spelling"),
      callback: () => void convertSpelling(services, "brace"),
    });
    // The editor that was clicked may hold only a table cell.
    this.registerEvent(
      this.app.workspace.on("editor-menu", (menu, clicked, info) => this.#fillMenu(menu, info.editor ?? clicked, info)),
    );
  }

  #addActionCommand(action: MarkAction): void {
    if (!action.command) return;
    const editorCallback = (editor: Editor, info: MarkdownFileInfo): void => {
      const target = this.#targetAt(editor, info);
      if (!target) new Notice(t("There is no mark at the cursor."));
      else if (actionsFor(target).includes(action)) action.run(target);
      else new Notice(t("That does not apply to the mark at the cursor."));
    };
    this.addCommand({ ...action.command, icon: action.icon, editorCallback });
  }

  #fillMenu(menu: Menu, editor: Editor, info: MarkdownFileInfo): void {
    const target = this.#targetAt(editor, info);
    const inComment = target !== null && !MARK_KINDS[target.mark.kind].wrapsText;
    if (!inComment)
      addMenuItem(menu, "selection", t("Add comment…"), "message-square-plus", () =>
        addCommentAt(this.services, editorPlace(editor, info)),
      );
    if (!target) return;
    const atCursor = actionsFor(target).filter((action) => action.command);
    addMarkActions(menu, target, atCursor, "inkmark");
    if (!inComment) addMenuItem(menu, "inkmark", t("Remove mark"), "eraser", () => editSelections(editor, removeMarks));
  }

  #targetAt(editor: Editor, { file }: MarkdownFileInfo): MarkTarget | null {
    const syntax = new NoteSyntax(editor.getValue());
    const selection = selectionsOf(editor)[0]!;
    const range = rangeOf(selection);
    const mark = marksAt(syntax, [selection])[0] ?? syntax.marksNear(range).find((near) => contains(near, range));
    const selected = activeWindow.getSelection();
    const box = selected?.rangeCount ? selected.getRangeAt(0).getBoundingClientRect() : null;
    const showMenu = (menu: Menu): void => {
      menu.showAtPosition({ x: box?.left ?? 0, y: box?.bottom ?? 0 }, activeDocument);
    };
    return mark ? editorTarget(this.services, editor, file, syntax, mark, showMenu) : null;
  }

  /** Wraps around at either end of the note. */
  async #step(view: MarkdownView, direction: 1 | -1): Promise<void> {
    const path = view.file?.path ?? "";
    const syntax = new NoteSyntax(normalizeLineEnds(view.getViewData()));
    const all = await this.services.indexer.marksOf(syntax, path);
    // The marks that lists show unasked.
    const marks = all.filter((mark) => MARK_KINDS[mark.kind].wrapsText || mark.group);
    const lastStep = this.#lastStep?.path === path ? this.#lastStep.from : -1;
    const cursor = view.getMode() === "preview" ? lastStep : rangeOf(selectionsOf(view.editor)[0]!).from;
    const next: MarkNode | undefined =
      direction > 0
        ? (marks.find((mark) => mark.textFrom > cursor) ?? marks[0])
        : (marks.findLast((mark) => mark.textFrom < cursor) ?? marks.at(-1));
    if (!next) {
      new Notice(t("This note has no marks."));
      return;
    }
    this.#lastStep = { path, from: next.textFrom };
    await this.services.jumper.show(view, syntax, next);
  }
}

export const markCommands: FeatureDefinition = {
  create: (services) => new MarkCommands(services),
  settings: markSettings,
};
