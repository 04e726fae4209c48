// What the user can do with suggestions, from the command palette and the status bar.
import type { App, Editor, TFile } from "obsidian";
import { t } from "../../i18n";
import { goToSuggestion, suggestionAtCursor } from "./navigation";
import { isReviewable, isUnderWay, type Pending, type Suggestion } from "./pending";

export interface Action {
  id: string;
  name: string;
  icon: string;
}

export interface EditorAction extends Action {
  /** Whether it has anything to act on. The command is available only then. */
  applies(editor: Editor, file: TFile): boolean;
  /** Whether the editor's menu may offer it. */
  isInMenu?(editor: Editor): boolean;
  run(editor: Editor, file: TFile): void;
}

/** It needs no editor. `file` is the note in question, if there is one. */
export interface GlobalAction extends Action {
  applies(file: TFile | null): boolean;
  run(file: TFile | null): void;
}

export function reviewActions(app: App, pending: Pending): { atCursor: EditorAction[]; anywhere: GlobalAction[] } {
  const accept = (suggestions: Suggestion[]): void => void pending.accept(suggestions);
  const reject = (suggestions: Suggestion[]): void => pending.remove(suggestions);
  const keep = ([suggestion]: Suggestion[]): void => {
    if (suggestion) void pending.keep(suggestion);
  };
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
      one({ id: "accept-suggestion", name: t("Accept the AI suggestion at the cursor"), icon: "check" }, accept),
      one({ id: "reject-suggestion", name: t("Reject the AI suggestion at the cursor"), icon: "x" }, reject),
      one(
        { id: "keep-suggestion", name: t("Keep the AI suggestion at the cursor for later"), icon: "file-diff" },
        keep,
      ),
    ],
    anywhere: [
      all(
        { id: "accept-all-suggestions", name: t("Accept all suggestions from AI in this note"), icon: "check-check" },
        accept,
      ),
      all(
        { id: "reject-all-suggestions", name: t("Reject all suggestions from AI in this note"), icon: "list-x" },
        reject,
      ),
      go({ id: "next-suggestion", name: t("Go to the next AI suggestion"), icon: "arrow-down" }, 1),
      go({ id: "previous-suggestion", name: t("Go to the previous AI suggestion"), icon: "arrow-up" }, -1),
      {
        id: "cancel-suggestions",
        name: t("Cancel all AI requests"),
        icon: "ban",
        applies: () => pending.all.some(isUnderWay),
        run: () => pending.remove(pending.all.filter(isUnderWay)),
      },
    ],
  };
}
