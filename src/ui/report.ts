import { Modal, type App } from "obsidian";

const MAX_LINES = 500;

/** A dialog that says what happened, and lists what was skipped and why. */
export function showReport(app: App, title: string, summary: string, lines: readonly string[]): void {
  const modal = new Modal(app).setTitle(title);
  modal.contentEl.createEl("p", { text: summary });
  const list = modal.contentEl.createEl("ul", "inkmark-report");
  for (const text of lines.slice(0, MAX_LINES)) list.createEl("li", { text });
  if (lines.length > MAX_LINES) list.createEl("li", { text: `…and ${lines.length - MAX_LINES} more.` });
  modal.open();
}
