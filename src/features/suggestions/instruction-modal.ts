import { Modal, type App } from "obsidian";
import type { Refusal } from "../../core/refusal";
import { t } from "../../i18n";
import { ignoreStrayClicks } from "../../ui/stray-clicks";
import { recentInstructions, rememberInstructions } from "./recent";

/** How many characters of the selection the dialog repeats. */
const PASSAGE_SHOWN = 500;

/** Asks what to do with the selection. */
export class InstructionModal extends Modal {
  /** @param submit Returns why the instruction will not do, or null if it was taken. */
  constructor(
    app: App,
    private readonly passage: string,
    private readonly submit: (instruction: string) => Refusal | null,
  ) {
    super(app);
  }

  override onOpen(): void {
    const { contentEl } = this;
    this.setTitle(t("Suggest an edit"));
    contentEl.createDiv({
      cls: "inkmark-instruction-passage",
      text: this.passage.slice(0, PASSAGE_SHOWN),
      attr: { dir: "auto" },
    });
    const input = contentEl.createEl("textarea", {
      cls: "inkmark-text-input",
      attr: { rows: 3, dir: "auto", "aria-label": t("Instruction"), placeholder: t("What should change?") },
    });
    ignoreStrayClicks(this, () => input.value.trim() !== "");
    const problem = contentEl.createDiv({ cls: "inkmark-hint mod-error", attr: { role: "alert" } });
    const recent = contentEl.createDiv("inkmark-recent-instructions");
    for (const text of recentInstructions(this.app)) {
      recent.createEl("button", { text }).addEventListener("click", () => {
        input.value = text;
        input.focus();
      });
    }
    // Returning false tells Obsidian that the key was handled.
    const send = (): false => {
      const refusal = this.submit(input.value);
      problem.setText(refusal?.refused ?? "");
      if (refusal === null) {
        rememberInstructions(this.app, [input.value]);
        this.close();
      }
      return false;
    };
    const buttons = contentEl.createDiv("modal-button-container");
    buttons.createEl("button", { cls: "mod-cta", text: t("Suggest") }).addEventListener("click", send);
    buttons.createEl("button", { text: t("Cancel") }).addEventListener("click", () => this.close());
    this.scope.register(["Mod"], "Enter", send);
    input.focus();
  }
}
