// A button that is hidden until it is pointed at gets its icon only then. Icons cost more than the rest of a row or card.
import { setIcon } from "obsidian";

export function setPendingIcon(button: HTMLElement, icon: string): void {
  button.dataset.pendingIcon = icon;
}

export function drawPendingIcons(parent: HTMLElement): void {
  for (const button of parent.findAll("[data-pending-icon]")) {
    setIcon(button, button.dataset.pendingIcon!);
    delete button.dataset.pendingIcon;
  }
}
