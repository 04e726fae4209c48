// One comment on a card, with the buttons that act on it.
import { setTooltip } from "obsidian";
import { type InlineOptions } from "../../render/inline";
import { isRepeatedClick } from "../../ui/double-click";
import { setPendingIcon } from "../../ui/pending-icons";
import type { ThreadEntry } from "../../core/syntax/mark";
import { renderSignature, renderComment } from "../../render/inline/comment";

export interface RowButton {
  icon: string;
  label: string;
  run: () => unknown;
}

/** @param field Stands in for the text while that is being reworded. */
export function commentRow(
  comment: ThreadEntry,
  buttons: readonly RowButton[],
  inline: InlineOptions,
  field?: HTMLElement,
): HTMLElement {
  const row = createDiv("inkmark-card-comment");
  row.toggleClass("is-unsigned", comment.author === null && comment.date === null);
  const tools = row.createDiv("inkmark-card-tools");
  for (const { icon, label, run } of buttons) {
    const button = tools.createEl("button", "clickable-icon");
    setPendingIcon(button, icon);
    setTooltip(button, label);
    button.addEventListener("click", (event) => isRepeatedClick(event) || run());
  }
  if (field) {
    renderSignature(row, comment, "card", inline);
    row.append(field);
  } else renderComment(row, comment, "card", inline);
  return row;
}
