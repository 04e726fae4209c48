import { type App, Setting } from "obsidian";
import { type CleanOptions, isPlainHighlight } from "../../core/clean/clean-text";
import type { MarkNode } from "../../core/syntax/types";
import { t } from "../../i18n";
import { confirm } from "../../ui/confirm";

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
  const addChoices = (el: HTMLElement): void => {
    if (count > 0)
      new Setting(el).setName(t("{count} pending changes", { count })).addDropdown((dropdown) =>
        dropdown.addOptions({ accept: t("As if accepted"), reject: t("As if rejected") }).onChange((value) => {
          options.changes = value === "reject" ? "reject" : "accept";
        }),
      );
    if (hasHighlights)
      new Setting(el).setName(t("Keep highlights")).addToggle((toggle) =>
        toggle.onChange((value) => {
          options.keepsHighlights = value;
        }),
      );
  };
  const body = t("Comments and Inkmark's markup are left out. The note stays as it is.");
  return confirm(app, { title, body, addChoices, action }).then((isConfirmed) => (isConfirmed ? options : null));
}
