import { type App, ConfirmationModal, Setting } from "obsidian";
import { type CleanOptions, isPlainHighlight } from "../../core/clean/clean-text";
import type { MarkNode } from "../../core/syntax/types";
import { t } from "../../i18n";

/** Asks only about what the marks include. Resolves to null if the user cancels. */
export function askHowToClean(
  app: App,
  title: string,
  action: string,
  marks: readonly MarkNode[],
): Promise<CleanOptions | null> {
  const options: CleanOptions = { changes: "accept", keepsHighlights: false };
  const count = marks.filter(({ kind }) => kind === "change").length;
  const hasHighlights = marks.some(isPlainHighlight);
  if (count === 0 && !hasHighlights) return Promise.resolve(options);
  return new Promise((resolve) => {
    const modal = new ConfirmationModal(app);
    modal.setTitle(title);
    modal.contentEl.createEl("p", { text: t("Comments and Inkmark's markup are left out. The note stays as it is.") });
    if (count > 0)
      new Setting(modal.contentEl).setName(t("{count} pending changes", { count })).addDropdown((dropdown) =>
        dropdown.addOptions({ accept: t("As if accepted"), reject: t("As if rejected") }).onChange((value) => {
          options.changes = value === "reject" ? "reject" : "accept";
        }),
      );
    if (hasHighlights)
      new Setting(modal.contentEl).setName(t("Keep highlights")).addToggle((toggle) =>
        toggle.onChange((value) => {
          options.keepsHighlights = value;
        }),
      );
    modal.addButton((button) =>
      button
        .setButtonText(action)
        .setCta()
        .setInitialFocus()
        .onClick(() => resolve(options)),
    );
    modal.addButton((button) =>
      button
        .setButtonText(t("Cancel"))
        .setCancel()
        .onClick(() => resolve(null)),
    );
    // The dialog may close just before it reports the click.
    modal.setCloseCallback(() => queueMicrotask(() => resolve(null)));
    modal.open();
  });
}
