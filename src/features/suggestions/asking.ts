// The ways to ask. Only an instruction written as `%%ai …%%` can go without a stop in the dialog.
import type { Editor, Modal, TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Range } from "../../core/text/ranges";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import type { Action, EditorAction } from "./actions";
import { optionsHere } from "./device";
import { InstructionModal } from "./instruction-modal";
import { instructionTasks, paragraphTarget, selectionTarget, taskAt, type Task } from "./model/tasks";
import type { Requests } from "./requests";

/** What a way of asking would ask for, here and now. */
type TaskFinder = (editor: Editor) => (Task | Refusal)[];

const syntaxOf = (editor: Editor): NoteSyntax => NoteSyntax.of(editor.getValue());
const offsetOf = (editor: Editor, end: "from" | "to"): number => editor.posToOffset(editor.getCursor(end));

/** Its instruction is yet to be typed. */
const blankTask = (target: Range): Task => ({ origin: "selection", instruction: "", model: null, target });

const atCursor: TaskFinder = (editor) => {
  const task = taskAt(syntaxOf(editor), offsetOf(editor, "from"));
  return task ? [task] : [];
};

const inSelection: TaskFinder = (editor) => {
  if (!editor.somethingSelected()) return [];
  const target = selectionTarget(syntaxOf(editor), { from: offsetOf(editor, "from"), to: offsetOf(editor, "to") });
  return [isRefusal(target) ? target : blankTask(target)];
};

const here: TaskFinder = (editor) => {
  if (editor.somethingSelected()) return [];
  const written = atCursor(editor);
  const paragraph = paragraphTarget(syntaxOf(editor), offsetOf(editor, "from"));
  return written.length === 0 && paragraph ? [blankTask(paragraph)] : written;
};

const inNote: TaskFinder = (editor) => instructionTasks(syntaxOf(editor));

const isTask = (found: Task | Refusal): found is Task => !isRefusal(found);

export function askingActions(
  services: Needs<"app" | "settings">,
  requests: Requests,
  onOpen: (modal: Modal) => void,
): EditorAction[] {
  function ask(editor: Editor, file: TFile, found: (Task | Refusal)[], wantsPreview: boolean): void {
    const occasion = { file, syntax: syntaxOf(editor), options: optionsHere(services) };
    const tasks = found.filter(isTask);
    const isPreviewed =
      wantsPreview || occasion.options.alwaysPreview || tasks.some(({ origin }) => origin !== "instruction");
    if (!isPreviewed || tasks.length === 0) {
      void requests.start(occasion, found);
      return;
    }
    const refusals = found.filter((it) => !isTask(it));
    const modal = new InstructionModal(services.app, occasion, tasks, (taken) => {
      void requests.start(occasion, [...refusals, ...taken]);
    });
    onOpen(modal);
    modal.open();
  }
  const asking = (action: Action, find: TaskFinder, { wantsPreview = false } = {}): EditorAction => ({
    ...action,
    applies: (editor) => find(editor).length > 0,
    run: (editor, file) => ask(editor, file, find(editor), wantsPreview),
  });
  const previewed = { wantsPreview: true };
  return [
    {
      ...asking(
        { id: "suggest-for-selection", name: t("Ask AI to edit the selection…"), icon: "sparkles" },
        inSelection,
      ),
      isInMenu: (editor) => inSelection(editor).some(isTask),
    },
    {
      ...asking({ id: "suggest-here", name: t("Ask AI for an edit here…"), icon: "sparkles" }, here, previewed),
      // Not on every paragraph.
      isInMenu: (editor) => !editor.somethingSelected() && atCursor(editor).some(isTask),
    },
    asking(
      { id: "suggest-at-cursor", name: t("Ask AI to follow the instruction at the cursor"), icon: "sparkles" },
      atCursor,
    ),
    asking(
      { id: "suggest-all", name: t("Ask AI to follow all instructions in this note"), icon: "list-checks" },
      inNote,
    ),
    asking(
      { id: "preview-suggest-all", name: t("Preview all AI instructions in this note…"), icon: "eye" },
      inNote,
      previewed,
    ),
  ];
}
