import { ConfirmationModal, type App } from "obsidian";
import { t } from "../i18n";
import { addReportList } from "./report";

export interface Question {
  title: string;
  body: string;
  /** A list below the body. */
  lines?: readonly string[];
  /** Adds switches or other choices below that. */
  addChoices?: (el: HTMLElement) => void;
  /** The label of the button that says yes. */
  action: string;
  /** It removes or rewrites something. The dialog then starts on Cancel. */
  destructive?: boolean;
}

/** Resolves to false if the dialog is closed in any other way than by its action. */
export function confirm(app: App, { title, body, lines, addChoices, action, destructive }: Question): Promise<boolean> {
  return new Promise((resolve) => {
    const modal = new ConfirmationModal(app);
    modal.setTitle(title);
    modal.contentEl.createEl("p", { text: body });
    if (lines) addReportList(modal.contentEl, lines);
    addChoices?.(modal.contentEl);
    modal.addButton((button) => {
      button.setButtonText(action).setCta();
      if (destructive) button.setDestructive();
      else button.setInitialFocus();
      button.onClick(() => resolve(true));
    });
    modal.addButton((button) => {
      button.setButtonText(t("Cancel")).setCancel();
      if (destructive) button.setInitialFocus();
      button.onClick(() => resolve(false));
    });
    // The dialog may close just before it reports the click.
    modal.setCloseCallback(() => queueMicrotask(() => resolve(false)));
    modal.open();
  });
}
