// One comment on a card, with the buttons that act on it.
import { setTooltip } from "obsidian";
import { DONE_SIGN, entryOf } from "../../core/syntax/thread";
import { t } from "../../i18n";
import { renderInline, type InlineOptions } from "../../render/inline";
import { setPendingIcon } from "../../ui/pending-icons";
import { writeSignature } from "./signature";

export interface RowButton {
  icon: string;
  label: string;
  run: () => unknown;
}

/** @param field Stands in for the text while that is being reworded. */
export function commentRow(
  comment: string,
  buttons: readonly RowButton[],
  inline: InlineOptions,
  field?: HTMLElement,
): HTMLElement {
  const entry = entryOf(comment);
  const row = createDiv("inkmark-card-comment");
  const tools = row.createDiv("inkmark-card-tools");
  for (const { icon, label, run } of buttons) {
    const button = tools.createEl("button", "clickable-icon");
    setPendingIcon(button, icon);
    setTooltip(button, label);
    button.addEventListener("click", run);
  }
  writeSignature(row, entry);
  if (field) row.append(field);
  else if (entry.text === DONE_SIGN) row.createDiv({ cls: "inkmark-card-done", text: t("Marked as done") });
  else renderInline(row.createDiv({ cls: "inkmark-card-text", attr: { dir: "auto" } }), entry.text, inline);
  return row;
}
