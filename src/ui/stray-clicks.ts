import type { Modal } from "obsidian";

/** Which of these Obsidian closes a dialog on is not documented. */
const PRESSES = ["pointerdown", "mousedown", "mouseup", "click"] as const;

/**
 * Keeps a dialog open when the user clicks beside it while it holds something that closing would lose. Escape, Cancel
 * and the close button are deliberate, and still close it.
 */
export function ignoreStrayClicks(modal: Modal, hasSomethingToLose: () => boolean): void {
  const intercept = (event: Event): void => {
    if (event.composedPath().includes(modal.modalEl) || !hasSomethingToLose()) return;
    event.stopImmediatePropagation();
    // The field keeps the focus, so that typing can go on.
    event.preventDefault();
  };
  for (const type of PRESSES) modal.containerEl.addEventListener(type, intercept, { capture: true });
}
