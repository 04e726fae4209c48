import { Notice, type Plugin } from "obsidian";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { isVaultNote } from "../../vault/notes";
import { Ids } from "./ids";
import { ID_ICON } from "./menus";
import { CREATE_ID, createId } from "./note-actions";

const icons = new WeakMap<Plugin, HTMLElement>();

/**
 * Obsidian keeps a ribbon action until the plugin unloads. It puts a removed element back when it redraws the ribbon, and
 * a phone's menu lists the action regardless. So the action is added once and hidden when it is not wanted, and each
 * click checks that the feature is on.
 */
export function showRibbonIcon(services: Needs<"app" | "plugin" | "noteIds">, shown: boolean): void {
  const { plugin } = services;
  if (shown && !icons.has(plugin)) {
    const create = (): void => {
      const file = services.app.workspace.getActiveFile();
      if (!(services.noteIds instanceof Ids)) new Notice(t("Switch on note ids in Inkmark's settings first."));
      else if (isVaultNote(file)) void createId(services.noteIds, file);
      else new Notice(t("Open a note to give it an id."));
    };
    icons.set(plugin, plugin.addRibbonIcon(ID_ICON, CREATE_ID, create));
    plugin.register(() => icons.delete(plugin));
  }
  icons.get(plugin)?.toggleClass("inkmark-ribbon-off", !shown);
}
