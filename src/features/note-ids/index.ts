import type { TFile } from "obsidian";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import type { NoteIdService } from "../../ui/actions/note-id-service";
import { isVaultNote } from "../../vault/notes";
import { Arrivals } from "./arrivals";
import { ADD_MISSING, addIdsTo, addMissingIdsInFolder, clearIdsInFolder } from "./bulk-actions";
import { FIND_DUPLICATES, showDuplicates } from "./duplicates";
import { explorerSelection } from "./explorer-selection";
import { notesAmong, sortedByPath } from "./folders";
import { Ids } from "./ids";
import { handleStableLinks } from "./links";
import { addMenuItems, ID_ICON } from "./menus";
import { copyIds, copyNoteLink, copyTitlesAndIds, CREATE_ID, createId, removeId, replaceId } from "./note-actions";
import { showRibbonIcon } from "./ribbon";
import { noteIdSettings } from "./settings";

type NoteCommand = [
  id: string,
  name: string,
  run: (ids: Ids, file: TFile) => Promise<void>,
  /** Whether the note must have an id, or must lack one, for the command to show. */
  hasId?: boolean,
];

const NOTE_COMMANDS: NoteCommand[] = [
  ["create-note-id", CREATE_ID, createId, false],
  ["replace-note-id", t("Generate or replace note id"), replaceId],
  ["remove-note-id", t("Remove note id"), removeId, true],
  ["copy-note-id", t("Copy note id"), (ids, file) => copyIds(ids, [file]), true],
  ["copy-title-and-note-id", t("Copy title and note id"), (ids, file) => copyTitlesAndIds(ids, [file])],
  ["copy-stable-note-link", t("Copy stable link to note"), copyNoteLink],
];

/** Other plugins call a note id a UID, so that is what people search the palette for. */
function withUid(command: string): string {
  return t("{command} (UID)", { command });
}

const VAULT_COMMANDS: [id: string, name: string, run: (ids: Ids) => unknown][] = [
  ["add-missing-note-ids", ADD_MISSING, addMissingIdsInFolder],
  ["clear-note-ids", t("Clear note ids in a folder"), clearIdsInFolder],
  ["find-duplicate-note-ids", FIND_DUPLICATES, showDuplicates],
];

/** The ids as other features get them. The job that adds ids to many notes is built on `Ids`, so it joins them here. */
class OfferedIds extends Ids implements NoteIdService {
  addIds(files: readonly TFile[]): Promise<void> {
    return addIdsTo(this, files);
  }
}

class NoteIds extends Feature<"noteIds" | "jobs" | "jumper"> {
  override onload(): void {
    const { services } = this;
    const { workspace } = this.app;
    const ids = this.addChild(new OfferedIds(services));
    services.noteIds = ids;
    handleStableLinks(services);
    this.#addCommands(ids);
    this.registerEvent(workspace.on("file-menu", (menu, file) => addMenuItems(ids, menu, [file])));
    this.registerEvent(workspace.on("files-menu", (menu, files) => addMenuItems(ids, menu, files)));
    this.onLayoutReady(() => this.addChild(new Arrivals(ids)));
    const syncRibbon = (): void => showRibbonIcon(services, this.settings.noteIds.ribbonIcon);
    syncRibbon();
    this.watchSettings((settings) => settings.noteIds.ribbonIcon, syncRibbon);
  }

  override onunload(): void {
    this.services.noteIds = null;
    showRibbonIcon(this.services, false);
  }

  #addCommands(ids: Ids): void {
    for (const [id, name, run, hasId] of NOTE_COMMANDS) {
      const checkCallback = (checking: boolean): boolean => {
        const file = this.app.workspace.getActiveFile();
        if (!isVaultNote(file)) return false;
        if (checking) return hasId === undefined || hasId === (ids.idOf(file) !== null);
        void run(ids, file);
        return true;
      };
      this.addCommand({ id, name: withUid(name), icon: ID_ICON, checkCallback });
    }
    for (const [id, name, run] of VAULT_COMMANDS)
      this.addCommand({ id, name: withUid(name), icon: ID_ICON, callback: () => run(ids) });
    this.addCommand({
      id: "copy-selected-titles-and-note-ids",
      name: withUid(t("Copy titles and note ids of selected files")),
      icon: ID_ICON,
      checkCallback: (checking) => {
        const notes = notesAmong(explorerSelection(this.app));
        if (notes.length > 0 && !checking) void copyTitlesAndIds(ids, sortedByPath(notes));
        return notes.length > 0;
      },
    });
  }
}

export const noteIds: FeatureDefinition = {
  switch: "noteIds",
  label: {
    name: t("Note ids"),
    desc: t("Give notes ids, for links that still work after a note is renamed or moved."),
    switchName: t("Use note ids"),
    switchDesc: t("No note gets an id until you ask for one, or turn on automatic ids."),
  },
  create: (services) => new NoteIds(services),
  settings: noteIdSettings,
};
