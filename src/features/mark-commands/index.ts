import { type Editor, type MarkdownFileInfo, MarkdownView, Notice } from "obsidian";
import { removeMarks } from "../../core/edits/unmark";
import type { IndexedMark } from "../../core/index/indexed-note";
import { isAlwaysListed } from "../../core/syntax/facts";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { normalizeLineEnds } from "../../core/text/lines";
import { rangeOf } from "../../core/text/selections";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { convertSpelling } from "../../ui/actions/convert-spelling";
import { actionsFor, MARK_ACTIONS, type MarkAction } from "../../ui/actions/mark-actions";
import { renameIdentifier } from "../../ui/actions/rename-identifier";
import { syntaxOfView } from "../../ui/change-walk";
import { someChunk } from "../../ui/near-cursor";
import { selectionsOf } from "../../vault/notes";
import { addCommentAt } from "./add-comment";
import { glanceAtCursor, pointsAtMarkedText, targetAtCursor, touchesRenderedMark } from "./at-cursor";
import { markMenuItems } from "./menu-items";
import { markSettings } from "./settings";

const STEP_COMMANDS = [
  { id: "next-mark", name: t("Go to next mark (highlight or annotation)"), icon: "arrow-down", direction: 1 },
  { id: "previous-mark", name: t("Go to previous mark (highlight or annotation)"), icon: "arrow-up", direction: -1 },
] as const;

/** The marks that lists show unasked. */
const isStop = (mark: MarkNode | IndexedMark): boolean => mark.kind !== "comment" || isAlwaysListed(mark);

/** Commands and editor menu items for marks that exist, and for commenting. */
class MarkCommands extends Feature<
  | "composer"
  | "editorMenu"
  | "index"
  | "indexer"
  | "jobs"
  | "jumper"
  | "marking"
  | "noteIds"
  | "styleCopier"
  | "styleSheet"
> {
  /** Reading view has no cursor, so stepping through it goes on from the last step. */
  #lastStep: { path: string; from: number } | null = null;

  override onload(): void {
    const { services } = this;
    const comment = { id: "add-comment", name: t("Add comment"), icon: "message-square-plus" };
    this.addCommand(services.marking.command(comment, (place) => addCommentAt(services, place)));
    this.#addRemoveCommand();
    for (const action of Object.values(MARK_ACTIONS)) this.#addActionCommand(action);
    for (const { direction, ...command } of STEP_COMMANDS) {
      const checkCallback = (checking: boolean): boolean => {
        const view = this.app.workspace.getActiveViewOfType(MarkdownView);
        if (!view) return false;
        if (checking) return this.#hasStops(view);
        void this.#step(view, direction);
        return true;
      };
      this.addCommand({ ...command, checkCallback });
    }
    this.#addVaultCommand("rename-identifier", t("Rename identifier in all notes"), () => renameIdentifier(services));
    this.#addVaultCommand("convert-to-angle", t("Convert all annotations to the angle spelling"), () =>
      convertSpelling(services, "angle"),
    );
    this.#addVaultCommand("convert-to-brace", t("Convert all annotations to the brace spelling"), () =>
      convertSpelling(services, "brace"),
    );
    this.register(services.editorMenu.offer((editor, info) => markMenuItems(services, editor, info)));
  }

  #addRemoveCommand(): void {
    const { marking } = this.services;
    const naming = { id: "remove-mark", name: t("Remove mark at cursor (highlight or annotation)"), icon: "eraser" };
    const command = marking.command(naming, (place) => place.edit(removeMarks));
    const isAtMark = (): boolean => {
      const editor = marking.activeEditor()?.editor;
      if (editor) return pointsAtMarkedText(editor);
      return marking.selected !== null && touchesRenderedMark(marking.selected);
    };
    this.addCommand({
      ...command,
      checkCallback: (checking) => !!command.checkCallback?.(checking) && (!checking || isAtMark()),
    });
  }

  #addActionCommand(action: MarkAction): void {
    if (!action.command) return;
    const editorCheckCallback = (checking: boolean, editor: Editor, info: MarkdownFileInfo): boolean => {
      const target = (checking ? glanceAtCursor : targetAtCursor)(this.services, editor, info);
      const applies = target !== null && actionsFor(target).includes(action);
      if (checking) return applies;
      // A button on the mobile toolbar can be pressed anywhere.
      if (applies) action.run(target);
      else
        new Notice(target ? t("That does not apply to the mark at the cursor.") : t("There is no mark at the cursor."));
      return true;
    };
    this.addCommand({ ...action.command, icon: action.icon, editorCheckCallback });
  }

  /** A command for every annotation in the vault. While the index is being built, there may be some yet to find. */
  #addVaultCommand(id: string, name: string, run: () => Promise<void>): void {
    const { index, indexer } = this.services;
    this.addCommandIf(() => indexer.progress !== null || index.identifiers().length > 0, { id, name }, run);
  }

  /** The index answers at once, but lacks an excluded note and what was typed a moment ago. */
  #hasStops(view: MarkdownView): boolean {
    if (this.services.index.get(view.file?.path ?? "")?.marks.some(isStop)) return true;
    const hasStop = (syntax: NoteSyntax): boolean => syntax.marks.some(isStop);
    return view.getMode() === "source" ? someChunk(view.editor, hasStop) : hasStop(syntaxOfView(view));
  }

  /** Wraps around at either end of the note. */
  async #step(view: MarkdownView, direction: 1 | -1): Promise<void> {
    const path = view.file?.path ?? "";
    const syntax = new NoteSyntax(normalizeLineEnds(view.getViewData()));
    const all = await this.services.indexer.marksOf(syntax, path);
    const marks = all.filter(isStop);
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
