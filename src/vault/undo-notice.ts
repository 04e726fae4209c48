import { Notice } from "obsidian";
import { t } from "../i18n";

const UNDO_MS = 10_000;

let newest: { button: HTMLElement; until: number } | null = null;

/** Whether the newest notice with Undo still shows. Work that nobody asked for waits, so as not to spoil that undo. */
export function isUndoOnOffer(): boolean {
  return newest !== null && newest.button.isConnected && performance.now() < newest.until;
}

/** Says what was done, with a button that takes it back. */
export function offerUndo(message: string, undo: () => unknown): Notice {
  const content = createFragment();
  const row = content.createDiv("inkmark-undo-notice");
  row.createSpan({ text: message });
  const button = row.createEl("button", { cls: "inkmark-undo", text: t("Undo") });
  const notice = new Notice(content, UNDO_MS);
  newest = { button, until: performance.now() + UNDO_MS };
  // The editor or the list keeps the focus, so that the user can carry on there.
  button.addEventListener("mousedown", (event) => event.preventDefault());
  button.addEventListener("click", () => {
    button.disabled = true;
    notice.hide();
    undo();
  });
  return notice;
}
