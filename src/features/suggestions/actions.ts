// Everything that the user can do. The command palette, the editor menu and the status bar all offer these actions.
import { Notice, type App, type Editor, type TFile } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { rangeOf } from "../../core/text/selections";
import { t } from "../../i18n";
import { InstructionModal } from "./instruction-modal";
import { instructionsIn } from "./model/instructions";
import { instructionTasks, selectionTarget, selectionTask, taskAt } from "./model/tasks";
import { goToSuggestion, suggestionAtCursor } from "./navigation";
import { isReviewable, isUnderWay, type Pending, type Suggestion } from "./pending";
import type { Requests } from "./requests";

export interface Action {
  id: string;
  name: string;
  icon: string;
}

export interface EditorAction extends Action {
  /** Whether it has anything to act on. The menu shows it only then. */
  applies(editor: Editor, file: TFile): boolean;
  /** What to say if it has not. Without this, the command is unavailable instead. */
  otherwise?: string;
  run(editor: Editor, file: TFile): void;
}

/** It needs no editor. `file` is the note in question, if there is one. */
export interface GlobalAction extends Action {
  applies(file: TFile | null): boolean;
  run(file: TFile | null): void;
}

export function askingActions(app: App, requests: Requests, onOpen: (modal: InstructionModal) => void): EditorAction[] {
  const syntaxOf = (editor: Editor): NoteSyntax => new NoteSyntax(editor.getValue());
  const atCursor = (editor: Editor): ReturnType<typeof taskAt> =>
    taskAt(syntaxOf(editor), editor.posToOffset(editor.getCursor("from")));
  return [
    {
      id: "suggest-at-cursor",
      name: t("Suggest an edit for the instruction at the cursor"),
      icon: "sparkles",
      applies: (editor) => atCursor(editor) !== null,
      otherwise: t(
        "There is no instruction here. Write %%ai your instruction %% on its own line under the text, or comment on a highlight.",
      ),
      run(editor, file) {
        const task = atCursor(editor);
        if (task) void requests.start(file, editor.getValue(), [task]);
      },
    },
    {
      id: "suggest-for-selection",
      name: t("Suggest an edit for the selection…"),
      icon: "sparkles",
      applies: (editor) => editor.somethingSelected(),
      otherwise: t("Select the text to change first."),
      run(editor, file) {
        const syntax = syntaxOf(editor);
        const anchor = editor.posToOffset(editor.getCursor("anchor"));
        const target = selectionTarget(syntax, rangeOf({ anchor, head: editor.posToOffset(editor.getCursor()) }));
        if (isRefusal(target)) {
          new Notice(target.refused);
          return;
        }
        const modal = new InstructionModal(app, syntax.text.slice(target.from, target.to), (typed) => {
          const task = selectionTask(target, typed);
          if (isRefusal(task)) return task;
          void requests.start(file, syntax.text, [task]);
          return null;
        });
        onOpen(modal);
        modal.open();
      },
    },
    {
      id: "suggest-all",
      name: t("Suggest edits for all instructions in this note"),
      icon: "list-checks",
      applies: (editor) => instructionsIn(syntaxOf(editor)).length > 0,
      otherwise: t("This note has no instructions. Write %%ai your instruction %% on its own line under the text."),
      run: (editor, file) => void requests.start(file, editor.getValue(), instructionTasks(syntaxOf(editor))),
    },
  ];
}

export function reviewActions(app: App, pending: Pending): { atCursor: EditorAction[]; anywhere: GlobalAction[] } {
  const accept = (suggestions: Suggestion[]): void => void pending.accept(suggestions);
  const reject = (suggestions: Suggestion[]): void => pending.remove(suggestions);
  const one = (action: Action, act: typeof accept): EditorAction => ({
    ...action,
    applies: (editor, file) => suggestionAtCursor(pending, editor, file) !== undefined,
    run(editor, file) {
      const suggestion = suggestionAtCursor(pending, editor, file);
      if (suggestion) act([suggestion]);
    },
  });
  const all = (action: Action, act: typeof accept): GlobalAction => ({
    ...action,
    applies: (file) => pending.in(file).some(isReviewable),
    run: (file) => act(pending.in(file).filter(isReviewable)),
  });
  const go = (action: Action, step: 1 | -1): GlobalAction => ({
    ...action,
    applies: () => pending.all.some(isReviewable),
    run: () => void goToSuggestion(app, pending, step),
  });
  return {
    atCursor: [
      one({ id: "accept-suggestion", name: t("Accept the suggestion at the cursor"), icon: "check" }, accept),
      one({ id: "reject-suggestion", name: t("Reject the suggestion at the cursor"), icon: "x" }, reject),
    ],
    anywhere: [
      all(
        { id: "accept-all-suggestions", name: t("Accept all suggestions in this note"), icon: "check-check" },
        accept,
      ),
      all({ id: "reject-all-suggestions", name: t("Reject all suggestions in this note"), icon: "list-x" }, reject),
      go({ id: "next-suggestion", name: t("Go to the next suggestion"), icon: "arrow-down" }, 1),
      go({ id: "previous-suggestion", name: t("Go to the previous suggestion"), icon: "arrow-up" }, -1),
      {
        id: "cancel-suggestions",
        name: t("Cancel all requests for suggestions"),
        icon: "ban",
        applies: () => pending.all.some(isUnderWay),
        run: () => pending.remove(pending.all.filter(isUnderWay)),
      },
    ],
  };
}
