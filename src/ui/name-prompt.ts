import { type App, Modal, Setting, TextComponent } from "obsidian";
import { signableName } from "../core/syntax/thread";
import { isComposing } from "./composing";
import { addButtons } from "./modal-buttons";
import { addReportList } from "./report";

export interface NamePrompt {
  title: string;
  /** Paragraphs above the field. */
  lead: readonly string[];
  /** A list below those. */
  remarks?: readonly string[];
  label: string;
  value: string;
  action: string;
}

/** Asks for the name that signs some changes. It may be left empty. Null if the dialog is cancelled. */
export function promptForName(
  app: App,
  { title, lead, remarks = [], label, value, action }: NamePrompt,
): Promise<string | null> {
  return new Promise((resolve) => {
    const modal = new Modal(app).setTitle(title).setCloseCallback(() => resolve(null));
    for (const text of lead) modal.contentEl.createEl("p", { text });
    if (remarks.length > 0) addReportList(modal.contentEl, remarks);
    const field = new TextComponent(new Setting(modal.contentEl).setName(label).controlEl).setValue(value);
    const submit = (): void => {
      resolve(signableName(field.getValue()));
      modal.close();
    };
    field.inputEl.setAttr("aria-label", label);
    field.inputEl.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || isComposing(event)) return;
      event.preventDefault();
      submit();
    });
    addButtons(modal, action, submit);
    modal.open();
    field.inputEl.select();
    field.inputEl.focus();
  });
}
