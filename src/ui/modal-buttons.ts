import { ButtonComponent, type Modal } from "obsidian";
import { t } from "../i18n";

/** A dialog's main button, which is returned, and Cancel. */
export function addButtons(modal: Modal, label: string, action: () => unknown): ButtonComponent {
  const buttons = modal.contentEl.createDiv("modal-button-container");
  const main = new ButtonComponent(buttons).setButtonText(label).setCta().onClick(action);
  new ButtonComponent(buttons).setButtonText(t("Cancel")).onClick(() => modal.close());
  return main;
}
