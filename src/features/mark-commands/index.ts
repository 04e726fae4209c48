import { MarkdownView, Notice, type Editor, type MarkdownFileInfo, type Menu } from "obsidian";
import { marksAt, removeMarks } from "../../core/edits/unmark";
import { isRefusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { normalizeLineEnds } from "../../core/text/lines";
import { rangeOf } from "../../core/text/selections";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { addMarkActions, MARK_ACTIONS } from "../../ui/actions/mark-actions";
import { editorTarget, type MarkTarget } from "../../ui/actions/target";
import { convertSpelling, renameIdentifier } from "../../ui/actions/vault-wide";
import { addMenuItem } from "../../ui/menu";
import { promptForText } from "../../ui/text-prompt";
import { selectionsOf } from "../../vault/notes";
import { editSelections } from "../../vault/writer";
import { commentAt } from "./model/comment-at";
import { markSettings } from "./settings";

const NOTE_CHANGED = "The note has changed in the meantime. Copy your comment, and select the text again.";
const AT_CURSOR = MARK_ACTIONS.filter((action) => action.command);

/** Commands and editor menu items for marks that exist, and for commenting. */
class MarkCommands extends Feature {
  /** Reading view has no cursor, so stepping through it goes on from the last step. */
  #lastStep: { path: string; from: number } | null = null;

  override onload(): void {
    const { services } = this;
    this.addCommand({
      id: "add-comment",
      name: "Add comment",
      icon: "message-square-plus",
      editorCallback: (editor) => this.#addComment(editor),
    });
    this.addCommand({
      id: "remove-mark",
      name: "Remove mark at cursor",
      icon: "eraser",
      editorCallback: (editor) => editSelections(editor, removeMarks),
    });
    for (const { command, icon, applies, run } of AT_CURSOR) {
      const editorCallback = (editor: Editor, info: MarkdownFileInfo): void => {
        const target = this.#targetAt(editor, info);
        if (target && applies(target)) run(target);
        else new Notice(target ? "That does not apply to the mark at the cursor." : "There is no mark at the cursor.");
      };
      this.addCommand({ ...command!, icon, editorCallback });
    }
    for (const [id, step] of [
      ["next", 1],
      ["previous", -1],
    ] as const) {
      const checkCallback = (checking: boolean): boolean => {
        const view = this.app.workspace.getActiveViewOfType(MarkdownView);
        if (view && !checking) void this.#step(view, step);
        return view !== null;
      };
      this.addCommand({
        id: `${id}-mark`,
        name: `Go to ${id} mark`,
        icon: step > 0 ? "arrow-down" : "arrow-up",
        checkCallback,
      });
    }
    this.addCommand({
      id: "rename-identifier",
      name: "Rename identifier in all notes",
      callback: () => void renameIdentifier(services),
    });
    for (const spelling of ["angle", "brace"] as const) {
      const name = `Convert all annotations to the ${spelling} spelling`;
      this.addCommand({ id: `convert-to-${spelling}`, name, callback: () => void convertSpelling(services, spelling) });
    }
    // The editor that was clicked may hold only a table cell.
    this.registerEvent(
      this.app.workspace.on("editor-menu", (menu, clicked, info) => this.#fillMenu(menu, info.editor ?? clicked, info)),
    );
  }

  #fillMenu(menu: Menu, editor: Editor, info: MarkdownFileInfo): void {
    const target = this.#targetAt(editor, info);
    const inComment = target?.mark.kind === "comment";
    if (!inComment)
      addMenuItem(menu, "selection", "Add comment…", "message-square-plus", () => this.#addComment(editor));
    if (!target) return;
    addMarkActions(menu, target, AT_CURSOR, "inkmark");
    if (!inComment) addMenuItem(menu, "inkmark", "Remove mark", "eraser", () => editSelections(editor, removeMarks));
  }

  #targetAt(editor: Editor, { file }: MarkdownFileInfo): MarkTarget | null {
    const syntax = new NoteSyntax(editor.getValue());
    const selection = selectionsOf(editor)[0]!;
    const range = rangeOf(selection);
    const mark =
      marksAt(syntax, [selection])[0] ??
      syntax.marksNear(range).find(({ from, to }) => from <= range.from && range.to <= to);
    const selected = activeWindow.getSelection();
    const box = selected?.rangeCount ? selected.getRangeAt(0).getBoundingClientRect() : null;
    const showMenu = (menu: Menu): void =>
      void menu.showAtPosition({ x: box?.left ?? 0, y: box?.bottom ?? 0 }, activeDocument);
    return mark ? editorTarget(this.services, editor, file, syntax, mark, showMenu) : null;
  }

  #addComment(editor: Editor): void {
    const text = editor.getValue();
    const selections = selectionsOf(editor);
    const { commentStyle } = this.settings.marks;
    const trial = commentAt(text, selections, "x", commentStyle);
    if (isRefusal(trial)) return void new Notice(trial.refused);
    promptForText(this.app, {
      title: "Add comment",
      quote: editor.getSelection() || marksAt(new NoteSyntax(text), selections)[0]?.plain,
      action: "Add",
      submit: (typed) =>
        editSelections(editor, (now) =>
          now === text ? commentAt(text, selections, typed, commentStyle) : { refused: NOTE_CHANGED },
        ),
    });
  }

  /** Wraps around at either end of the note. */
  async #step(view: MarkdownView, direction: 1 | -1): Promise<void> {
    const path = view.file?.path ?? "";
    const syntax = new NoteSyntax(normalizeLineEnds(view.getViewData()));
    const marks = (await this.services.indexer.marksOf(syntax, path)).filter(
      (mark) => mark.kind !== "comment" || mark.group,
    );
    const reading = view.getMode() === "preview";
    const cursor = reading
      ? this.#lastStep?.path === path
        ? this.#lastStep.from
        : -1
      : rangeOf(selectionsOf(view.editor)[0]!).from;
    const next: MarkNode | undefined =
      direction > 0
        ? (marks.find((mark) => mark.textFrom > cursor) ?? marks[0])
        : (marks.findLast((mark) => mark.textFrom < cursor) ?? marks.at(-1));
    if (!next) return void new Notice("This note has no marks.");
    this.#lastStep = { path, from: next.textFrom };
    await this.services.jumper.show(view, syntax, next);
  }
}

export const markCommands: FeatureDefinition = {
  create: (services) => new MarkCommands(services),
  settings: markSettings,
};
