import { Notice } from "obsidian";
import type { Services } from "../../services/services";
import { isNote } from "../../vault/notes";
import { Ids } from "./ids";
import { ID_ICON } from "./menus";
import { CREATE_ID, createId } from "./note-actions";

const icons = new WeakMap<Services, HTMLElement>();

/**
 * Obsidian keeps a ribbon action until the plugin unloads. It puts a removed element back when it redraws the ribbon, and
 * a phone's menu lists the action regardless. So there is only ever one, which is hidden, and asks whether the feature is on.
 */
export function showRibbonIcon(services: Services, shown: boolean): void {
  if (shown && !icons.has(services)) {
    const create = (): void => {
      const file = services.app.workspace.getActiveFile();
      if (!(services.noteIds instanceof Ids)) new Notice("Switch on note ids in Inkmark's settings first.");
      else if (isNote(file)) void createId(services.noteIds, file);
      else new Notice("Open a note to give it an id.");
    };
    icons.set(services, services.plugin.addRibbonIcon(ID_ICON, CREATE_ID, create));
    services.plugin.register(() => icons.delete(services));
  }
  icons.get(services)?.toggleClass("inkmark-ribbon-off", !shown);
}
