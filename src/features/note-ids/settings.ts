import { Notice, type SettingDefinition, type SettingDefinitionItem, type SettingDefinitionList } from "obsidian";
import { isRefusal } from "../../core/refusal";
import type { Services } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { showReport } from "../../ui/report";
import { folderList } from "../../ui/settings/folder-list";
import { addMissingIdsInFolder, clearIdsInFolder } from "./bulk-actions";
import { showDuplicates } from "./duplicates";
import { generatorSettings } from "./generator-settings";
import { Ids } from "./ids";
import { importUidGenerator } from "./model/import";
import { problemWith, property } from "./model/options";
import { setNodeIdOverride } from "./node-id";

const PREDECESSOR = "Note UID Generator";

export function settingsPage(services: Services, redraw: () => void): SettingDefinitionItem {
  const isAutomatic = (): boolean => services.settings.value.noteIds.automatic;
  const withIds = (act: (ids: Ids) => unknown) => (): unknown =>
    services.noteIds instanceof Ids && act(services.noteIds);
  const items: SettingDefinitionItem[] = [
    {
      name: "Property",
      desc: "The property that holds a note's id. Changing it does not rename the property in your notes.",
      control: { type: "text", key: "noteIds.property", validate: (name) => problemWith(property, name) },
    },
    {
      name: "Ribbon icon",
      desc: "Creates an id for the open note if it has none.",
      control: { type: "toggle", key: "noteIds.ribbonIcon" },
    },
    ...generatorSettings(services, redraw),
    {
      type: "group",
      heading: "Automatic ids",
      items: [
        {
          name: "Add ids automatically",
          desc: "An id that a note already has is never replaced.",
          control: { type: "toggle", key: "noteIds.automatic" },
        },
        {
          name: "When a note is",
          visible: isAutomatic,
          control: {
            type: "dropdown",
            key: "noteIds.trigger",
            options: { both: "Created or opened", create: "Created", open: "Opened" },
          },
        },
        {
          name: "Scope",
          visible: isAutomatic,
          control: {
            type: "dropdown",
            key: "noteIds.scope",
            options: { vault: "Whole vault", folder: "Chosen folders" },
          },
        },
      ],
    },
    {
      ...folderSetting(services, "folders", "None yet, so no note gets an id automatically.", redraw),
      heading: "Chosen folders",
      visible: () => isAutomatic() && services.settings.value.noteIds.scope === "folder",
    },
    {
      ...folderSetting(
        services,
        "excludedFolders",
        "None. Exclude your templates, or every note made from one will share its id.",
        redraw,
      ),
      heading: "Excluded folders",
    },
    {
      type: "group",
      heading: "Copying a title and id",
      items: [
        {
          name: "Template",
          desc: "Takes {title}, {uid}, {uidKey} (the property's name), {path} and {link} (a stable link).",
          control: { type: "text", key: "noteIds.copyTemplate" },
        },
        { name: "Template for a note without an id", control: { type: "text", key: "noteIds.copyTemplateWithoutId" } },
      ],
    },
    {
      type: "group",
      heading: "Tools",
      items: [
        button("Add missing ids", "In a folder or the whole vault.", "Add…", withIds(addMissingIdsInFolder)),
        button(
          "Clear ids",
          "In a folder or the whole vault. This switches automatic ids off.",
          "Clear…",
          withIds((ids) => clearIdsInFolder(ids, redraw)),
        ),
        button("Duplicate ids", "Lists notes that share an id, as copies do.", "Find", withIds(showDuplicates)),
        button(`Import from ${PREDECESSOR}`, "Replaces the settings on this page with that plugin's.", "Import", () =>
          importSettings(services, redraw),
        ),
      ],
    },
  ];
  return { type: "page", name: "Note ids", desc: "The property, the kind of id, automatic ids and copying.", items };
}

function button(name: string, desc: string, label: string, action: () => unknown): SettingDefinition {
  return { name, desc, render: (row) => void row.addButton((control) => control.setButtonText(label).onClick(action)) };
}

function folderSetting(
  { app, settings }: Services,
  key: "folders" | "excludedFolders",
  emptyState: string,
  redraw: () => void,
): SettingDefinitionList {
  const folders = settings.value.noteIds[key];
  const onChange = (list: string[]): void => {
    void settings.update("noteIds", { [key]: list });
    redraw();
  };
  const exists = (path: string): boolean => path === "/" || !!app.vault.getFolderByPath(path.replace(/^\/|\/$/g, ""));
  return {
    ...folderList(app, { emptyState, folders, onChange }),
    items: folders.map((path) => ({
      name: path,
      searchable: false,
      // Asked when drawn: the definitions are first read before the vault has loaded.
      render: (row) => void row.setDesc(exists(path) ? "" : "The vault has no such folder."),
    })),
  };
}

async function importSettings({ app, settings }: Services, redraw: () => void): Promise<void> {
  const file = await readPluginData(app, PREDECESSOR, ["note_uid_generator", "obsidian-note-uid-generator"]);
  const imported = isRefusal(file) ? file : importUidGenerator(file.data);
  if (isRefusal(imported)) return void new Notice(imported.refused);
  await settings.update("noteIds", imported.values);
  if (imported.nodeId !== undefined) setNodeIdOverride(app, imported.nodeId);
  redraw();
  const summary = `Imported the settings of ${PREDECESSOR}`;
  if (imported.skipped.length > 0) showReport(app, "Import", `${summary}, apart from these:`, imported.skipped);
  else new Notice(`${summary}.${imported.values.automatic ? " Automatic ids are on." : ""}`);
}
