import { normalizePath, type App, type SettingDefinitionList } from "obsidian";
import { t } from "../../i18n";
import { FolderPicker } from "./folder-picker";

export interface FolderListOptions {
  folders: readonly string[];
  heading?: string;
  emptyState: string;
  onChange(folders: string[]): void;
}

function pickAnother(app: App, options: FolderListOptions): void {
  new FolderPicker(app, {
    placeholder: t("Choose a folder…"),
    folders: app.vault.getAllFolders().filter(({ path }) => !options.folders.includes(path)),
    onChoose: ({ path }) => options.onChange([...options.folders, path]),
  }).open();
}

/** A missing folder stays listed, since sync or a change of branch may bring it back. */
function remarkOn(app: App, folder: string): string {
  if (folder === "/") return t("The whole vault.");
  return app.vault.getFolderByPath(normalizePath(folder)) ? "" : t("The vault has no such folder.");
}

/** A settings list of folders, to which one is added by picking it. */
export function folderList(app: App, options: FolderListOptions): SettingDefinitionList {
  const { folders, heading, emptyState } = options;
  return {
    type: "list",
    heading,
    emptyState,
    items: folders.map((name) => ({
      name,
      render(row) {
        row.setDesc(remarkOn(app, name));
      },
    })),
    addItem: { name: t("Add folder"), action: () => pickAnother(app, options) },
    onDelete: (index) => options.onChange(folders.filter((_, at) => at !== index)),
  };
}
