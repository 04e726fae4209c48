import { ButtonComponent, Modal, type App } from "obsidian";
import { t } from "../i18n";

const MAX_LINES = 500;

export interface ReportAction {
  label: string;
  run(): unknown;
}

/** A report's line about one file. */
export function reportLine(path: string, reason: string): string {
  return t("{path}: {reason}", { path, reason });
}

export function addReportList(parent: HTMLElement, lines: readonly string[]): void {
  const list = parent.createEl("ul", "inkmark-report");
  for (const text of lines.slice(0, MAX_LINES)) list.createEl("li", { text });
  if (lines.length > MAX_LINES)
    list.createEl("li", { text: t("…and {number} more.", { number: lines.length - MAX_LINES }) });
}

/** A dialog that says what happened, and lists what was skipped and why. */
export function showReport(
  app: App,
  title: string,
  summary: string,
  lines: readonly string[],
  action?: ReportAction,
): void {
  const modal = new Modal(app).setTitle(title);
  modal.contentEl.createEl("p", { text: summary });
  addReportList(modal.contentEl, lines);
  modal.open();
  if (!action) return;
  const buttons = modal.contentEl.createDiv("modal-button-container");
  new ButtonComponent(buttons).setButtonText(action.label).onClick((event) => {
    // The second half of a double click was meant for the dialog that stood here before.
    if (event.detail > 1) return;
    modal.close();
    action.run();
  });
  const close = new ButtonComponent(buttons).setButtonText(t("Close")).onClick(() => modal.close());
  // The report comes up unasked, so a key that was meant for something else must not run the action.
  close.buttonEl.focus();
}
