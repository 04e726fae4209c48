import { FuzzySuggestModal, normalizePath, type App, type SettingDefinitionList } from "obsidian";

export interface FolderListOptions {
  folders: readonly string[];
  heading?: string;
  emptyState: string;
  onChange(folders: string[]): void;
}

class FolderPicker extends FuzzySuggestModal<string> {
  constructor(
    app: App,
    private readonly options: FolderListOptions,
  ) {
    super(app);
    this.setPlaceholder("Choose a folder…");
  }

  getItems(): string[] {
    const paths = this.app.vault.getAllFolders().map((folder) => folder.path);
    return paths.filter((path) => !this.options.folders.includes(path));
  }

  getItemText(path: string): string {
    return path;
  }

  onChooseItem(path: string): void {
    this.options.onChange([...this.options.folders, path]);
  }
}

/** A missing folder stays listed, since sync or a change of branch may bring it back. */
function remarkOn(app: App, folder: string): string {
  if (folder === "/") return "The whole vault.";
  return app.vault.getFolderByPath(normalizePath(folder)) ? "" : "The vault has no such folder.";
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
    addItem: { name: "Add folder", action: () => new FolderPicker(app, options).open() },
    onDelete: (index) => options.onChange(folders.filter((_, at) => at !== index)),
  };
}
