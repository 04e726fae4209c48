// The ways to ask. Only an instruction written as `%%ai …%%` can go without a stop in the dialog.
import type { Editor, Modal, TFile } from "obsidian";
import { rangeInPart } from "../../core/guard/note-part";
import { isRefusal, type Refusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Range } from "../../core/text/ranges";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { editorNote, someChunk } from "../../ui/near-cursor";
import type { Action, EditorAction } from "./actions";
import { optionsHere } from "./device";
import { InstructionModal } from "./instruction-modal";
import { instructionsIn } from "./model/instructions";
import { partForTasks } from "./model/nearby-tasks";
import { instructionTasks, paragraphTarget, selectionTarget, taskAt, type Task } from "./model/tasks";
import type { Requests } from "./requests";

/** What a way of asking would ask for, with this range selected. */
type TaskFinder = (syntax: NoteSyntax, selected: Range) => (Task | Refusal)[];

const syntaxOf = (editor: Editor): NoteSyntax => NoteSyntax.of(editor.getValue());

function selectedRange(editor: Editor): Range {
  return { from: editor.posToOffset(editor.getCursor("from")), to: editor.posToOffset(editor.getCursor("to")) };
}

/** What would be found, from the blocks around the selection. It tells whether to offer a command, but is never sent. */
function glance(editor: Editor, find: TaskFinder): (Task | Refusal)[] {
  const selected = selectedRange(editor);
  const note = editorNote(editor);
  const part = note && partForTasks(note, selected);
  return part ? find(NoteSyntax.of(part.text), rangeInPart(part, selected)) : find(syntaxOf(editor), selected);
}

/** Its instruction is yet to be typed. */
const blankTask = (target: Range): Task => ({ origin: "selection", instruction: "", model: null, target });

const atCursor: TaskFinder = (syntax, { from }) => {
  const task = taskAt(syntax, from);
  return task ? [task] : [];
};

const inSelection: TaskFinder = (syntax, selected) => {
  const target = selectionTarget(syntax, selected);
  return [isRefusal(target) ? target : blankTask(target)];
};

const here: TaskFinder = (syntax, selected) => {
  const written = atCursor(syntax, selected);
  const paragraph = paragraphTarget(syntax, selected.from);
  return written.length === 0 && paragraph ? [blankTask(paragraph)] : written;
};

const hasInstructions = (editor: Editor): boolean => someChunk(editor, (syntax) => instructionsIn(syntax).length > 0);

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
    applies: (editor) => glance(editor, find).length > 0,
    run: (editor, file) => ask(editor, file, find(syntaxOf(editor), selectedRange(editor)), wantsPreview),
  });
  const previewed = { wantsPreview: true };
  return [
    {
      ...asking(
        { id: "suggest-for-selection", name: t("Ask AI to edit the selection…"), icon: "sparkles" },
        inSelection,
      ),
      applies: (editor) => editor.somethingSelected(),
      isInMenu: (editor) => editor.somethingSelected() && glance(editor, inSelection).some(isTask),
    },
    {
      ...asking({ id: "suggest-here", name: t("Ask AI for an edit here…"), icon: "sparkles" }, here, previewed),
      applies: (editor) => !editor.somethingSelected() && glance(editor, here).length > 0,
      // Not on every paragraph.
      isInMenu: (editor) => !editor.somethingSelected() && glance(editor, atCursor).some(isTask),
    },
    asking(
      { id: "suggest-at-cursor", name: t("Ask AI to follow the instruction at the cursor"), icon: "sparkles" },
      atCursor,
    ),
    {
      ...asking(
        { id: "suggest-all", name: t("Ask AI to follow all instructions in this note"), icon: "list-checks" },
        instructionTasks,
      ),
      applies: hasInstructions,
    },
    {
      ...asking(
        { id: "preview-suggest-all", name: t("Preview all AI instructions in this note…"), icon: "eye" },
        instructionTasks,
        previewed,
      ),
      applies: hasInstructions,
    },
  ];
}
