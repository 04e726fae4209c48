import { Notice, type SettingDefinition, type SettingDefinitionItem, type SettingDefinitionList } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { showReport } from "../../ui/report";
import { folderList } from "../../ui/settings/folder-list";
import { hasPluginData } from "../../ui/settings/plugin-data";
import { addMissingIdsInFolder, clearIdsInFolder } from "./bulk-actions";
import { showDuplicates } from "./duplicates";
import { generatorSettings } from "./generator-settings";
import { Ids } from "./ids";
import { importUidGenerator } from "./model/import";
import { problemWith, property } from "./model/options";
import { setNodeIdOverride } from "./node-id";

const UID_GENERATOR_FOLDERS = ["note_uid_generator", "obsidian-note-uid-generator"];

export function noteIdSettings(
  services: Needs<"app" | "settings" | "noteIds">,
  redraw: () => void,
): SettingDefinitionItem[] {
  const isAutomatic = (): boolean => services.settings.value.noteIds.automatic;
  const withIds = (act: (ids: Ids) => unknown) => (): unknown =>
    services.noteIds instanceof Ids ? act(services.noteIds) : undefined;
  return [
    {
      type: "group",
      heading: t("In notes"),
      items: [
        {
          name: t("Property"),
          desc: t("The property that holds a note's id. Changing it does not rename the property in your notes."),
          control: { type: "text", key: "noteIds.property", validate: (name) => problemWith(property, name) },
        },
        {
          name: t("Ribbon icon"),
          desc: t("Creates an id for the open note if it has none."),
          control: { type: "toggle", key: "noteIds.ribbonIcon" },
        },
      ],
    },
    ...generatorSettings(services, redraw),
    {
      type: "group",
      heading: t("Automatic ids"),
      items: [
        {
          name: t("Add ids automatically"),
          desc: t("An id that a note already has is never replaced."),
          control: { type: "toggle", key: "noteIds.automatic" },
        },
        {
          name: t("When a note is"),
          visible: isAutomatic,
          control: {
            type: "dropdown",
            key: "noteIds.trigger",
            options: { both: t("Created or opened"), create: t("Created"), open: t("Opened") },
          },
        },
        {
          name: t("Scope"),
          visible: isAutomatic,
          control: {
            type: "dropdown",
            key: "noteIds.scope",
            options: { vault: t("Whole vault"), folder: t("Chosen folders") },
          },
        },
      ],
    },
    {
      ...folderSetting(services, "folders", t("None yet, so no note gets an id automatically."), redraw),
      heading: t("Chosen folders"),
      visible: () => isAutomatic() && services.settings.value.noteIds.scope === "folder",
    },
    {
      ...folderSetting(
        services,
        "excludedFolders",
        t("None. Exclude your templates, or every note made from one will share its id."),
        redraw,
      ),
      heading: t("Folders that get no ids"),
    },
    {
      type: "group",
      heading: t("Copying a title and id"),
      items: [
        {
          name: t("Template"),
          desc: t("Takes {title}, {uid}, {uidKey} (the property's name), {path} and {link} (a stable link).", {
            title: "{title}",
            uid: "{uid}",
            uidKey: "{uidKey}",
            path: "{path}",
            link: "{link}",
          }),
          control: { type: "text", key: "noteIds.copyTemplate" },
        },
        {
          name: t("Template for a note without an id"),
          control: { type: "text", key: "noteIds.copyTemplateWithoutId" },
        },
      ],
    },
    {
      type: "group",
      heading: t("Tools"),
      items: [
        button(t("Add missing ids"), t("In a folder or the whole vault."), t("Add…"), withIds(addMissingIdsInFolder)),
        button(
          t("Clear ids"),
          t("In a folder or the whole vault. This switches automatic ids off."),
          t("Clear…"),
          withIds((ids) => clearIdsInFolder(ids, redraw)),
        ),
        button(
          t("Duplicate ids"),
          t("Lists notes that share an id, as copies do."),
          t("Find"),
          withIds(showDuplicates),
        ),
        importRow(services, redraw),
      ],
    },
  ];
}

function button(name: string, desc: string, label: string, action: () => unknown): SettingDefinition {
  return {
    name,
    desc,
    render(row) {
      row.addButton((control) => control.setButtonText(label).onClick(action));
    },
  };
}

function folderSetting(
  { app, settings }: Needs<"app" | "settings">,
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
      render(row) {
        row.setDesc(exists(path) ? "" : t("The vault has no such folder."));
      },
    })),
  };
}

function importRow(services: Needs<"app" | "settings">, redraw: () => void): SettingDefinition {
  const desc = t("Replaces the settings on this page with that plugin's.");
  return {
    ...button(t("Import from Note UID Generator"), desc, t("Import"), () => importSettings(services, redraw)),
    visible: () => hasPluginData(services.app, UID_GENERATOR_FOLDERS, redraw),
  };
}

async function importSettings({ app, settings }: Needs<"app" | "settings">, redraw: () => void): Promise<void> {
  const file = await readPluginData(app, "Note UID Generator", UID_GENERATOR_FOLDERS);
  const imported = isRefusal(file) ? file : importUidGenerator(file.data);
  if (isRefusal(imported)) {
    new Notice(imported.refused);
    return;
  }
  await settings.update("noteIds", imported.values);
  if (imported.nodeId !== undefined) setNodeIdOverride(app, imported.nodeId);
  redraw();
  if (imported.skipped.length > 0) {
    showReport(app, t("Import"), t("Imported the settings of Note UID Generator, apart from these:"), imported.skipped);
  } else {
    const automatic = imported.values.automatic ? t("Automatic ids are on.") : "";
    new Notice(sentences(t("Imported the settings of Note UID Generator."), automatic));
  }
}
