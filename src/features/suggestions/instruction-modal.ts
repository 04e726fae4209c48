import { Modal, type App } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { t } from "../../i18n";
import { ignoreStrayClicks } from "../../ui/stray-clicks";
import { sentPassage } from "./model/prompt";
import { readInstruction, selectionTask, type Task } from "./model/tasks";
import { recentInstructions, rememberInstructions } from "./recent";
import type { Occasion } from "./requests";
import { SentPreview } from "./sent-preview";

/** How many characters of the passage the dialog repeats. */
const PASSAGE_SHOWN = 500;

/** Shows what will be sent, and waits. The instruction of a single task can be written or reworded here. */
export class InstructionModal extends Modal {
  constructor(
    app: App,
    private readonly occasion: Occasion,
    private readonly tasks: readonly Task[],
    private readonly submit: (tasks: readonly Task[]) => void,
  ) {
    super(app);
  }

  override onOpen(): void {
    const { contentEl, tasks } = this;
    this.setTitle(t("Suggest an edit"));
    const form = contentEl.createDiv();
    const preview = new SentPreview(contentEl, this.occasion);
    preview.show(tasks);
    const buttons = contentEl.createDiv("modal-button-container");
    const suggest = buttons.createEl("button", { cls: "mod-cta", text: t("Suggest") });
    buttons.createEl("button", { text: t("Cancel") }).addEventListener("click", () => this.close());
    suggest.focus();
    const take = tasks.length === 1 ? this.#askFor(tasks[0]!, form, preview) : this.#list(form);
    // Returning false tells Obsidian that the key was handled.
    const send = (): false => {
      const taken = take();
      if (!isRefusal(taken)) {
        this.close();
        this.submit(taken);
      }
      return false;
    };
    suggest.addEventListener("click", send);
    this.scope.register(["Mod"], "Enter", send);
  }

  #list(form: HTMLElement): () => readonly Task[] {
    const list = form.createDiv("inkmark-instruction-passage");
    for (const { instruction } of this.tasks) list.createDiv({ text: instruction, attr: { dir: "auto" } });
    return () => this.tasks;
  }

  /** Returns the function that takes what was typed, or shows why it will not do. */
  #askFor(task: Task, form: HTMLElement, preview: SentPreview): () => Task[] | Refusal {
    const passage = sentPassage(this.occasion.syntax, task.target).slice(0, PASSAGE_SHOWN);
    form.createDiv({ cls: "inkmark-instruction-passage", text: passage, attr: { dir: "auto" } });
    const input = form.createEl("textarea", {
      cls: "inkmark-text-input",
      attr: { rows: 3, dir: "auto", "aria-label": t("Instruction"), placeholder: t("What should change?") },
    });
    const written = task.model ? `model:${task.model} ${task.instruction}` : task.instruction;
    input.value = written;
    const isAsWritten = (): boolean => written !== "" && input.value.trim() === written;
    ignoreStrayClicks(this, () => input.value.trim() !== written);
    // Once reworded, the comment is no longer the instruction, and so stays in the note.
    const draft = (): Task =>
      isAsWritten() ? task : { origin: "selection", target: task.target, ...readInstruction(input.value) };
    input.addEventListener("input", () => preview.show([draft()]));
    const problem = form.createDiv({ cls: "inkmark-hint mod-error", attr: { role: "alert" } });
    const recent = form.createDiv("inkmark-recent-instructions");
    for (const text of written ? [] : recentInstructions(this.app)) {
      recent.createEl("button", { text }).addEventListener("click", () => {
        input.value = text;
        preview.show([draft()]);
        input.focus();
      });
    }
    input.focus();
    return () => {
      if (isAsWritten()) return [task];
      const typed = selectionTask(task.target, input.value);
      problem.setText(isRefusal(typed) ? typed.refused : "");
      if (isRefusal(typed)) return typed;
      rememberInstructions(this.app, [input.value]);
      return [typed];
    };
  }
}
