// Shows what an import would do, and lets the user choose the plugins.
import { Modal, Setting, type App, type Component } from "obsidian";
import { sentences, t } from "../../i18n";
import { addButtons } from "../../ui/modal-buttons";
import { addReportList } from "../../ui/report";
import { PLUGIN_NAMES, type PluginName } from "./model/foreign";
import { tallyOf, type ImportTally, type ThreadOutcome } from "./model/outcome";
import { additionsOf } from "./wording";

function describe(tally: ImportTally): string {
  const { notes, unplaced, present } = tally;
  return sentences(
    notes > 0 ? t("{additions} for {notes}.", additionsOf(tally)) : "",
    unplaced > 0 ? t("{count} cannot be placed, and will go into a report note.", { count: unplaced }) : "",
    present > 0 ? t("{count} were imported before.", { count: present }) : "",
  );
}

/** Resolves to the plugins to import from, or to null if the dialog is closed. */
export function previewImport(
  app: App,
  owner: Component,
  outcomes: readonly ThreadOutcome[],
  damaged: readonly string[],
): Promise<Set<PluginName> | null> {
  return new Promise((resolve) => {
    const modal = new Modal(app).setTitle(t("Import comments")).setCloseCallback(() => resolve(null));
    const { contentEl } = modal;
    contentEl.createEl("p", {
      text: t("These will be written into your notes. The other plugins’ files stay as they are."),
    });
    const chosen = new Set<PluginName>();
    for (const plugin of PLUGIN_NAMES) {
      const own = outcomes.filter(({ thread }) => thread.plugin === plugin);
      if (own.length === 0) continue;
      const tally = tallyOf(own);
      // This one takes something out of the notes, so it has to be asked for.
      const converts = plugin === "Document Comments";
      const warning = converts
        ? t("Inkmark reads these as they are. Once they are converted, that plugin no longer does.")
        : "";
      const row = new Setting(contentEl).setName(plugin).setDesc(sentences(describe(tally), warning));
      if (tally.notes + tally.unplaced === 0) continue;
      if (!converts) chosen.add(plugin);
      row.addToggle((toggle) =>
        toggle.setValue(!converts).onChange((isOn) => {
          if (isOn) chosen.add(plugin);
          else chosen.delete(plugin);
          button.setDisabled(chosen.size === 0);
        }),
      );
    }
    if (damaged.length > 0) {
      contentEl.createEl("p", { text: t("These files could not be read in full:") });
      addReportList(contentEl, damaged);
    }
    const button = addButtons(modal, t("Import"), () => {
      resolve(chosen);
      modal.close();
    }).setDisabled(chosen.size === 0);
    owner.register(() => {
      if (modal.containerEl.isConnected) modal.close();
    });
    modal.open();
  });
}
