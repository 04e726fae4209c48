import { FuzzySuggestModal, TFolder, Vault, type App, type TAbstractFile, type TFile } from "obsidian";
import { isNote } from "../../vault/notes";

/** The notes among these files and anywhere below these folders, each once. */
export function notesIn(items: readonly TAbstractFile[]): TFile[] {
  const notes = new Set<TFile>();
  const add = (file: TAbstractFile): void => void (isNote(file) && notes.add(file));
  for (const item of items) {
    if (item instanceof TFolder) Vault.recurseChildren(item, add);
    else add(item);
  }
  return [...notes];
}

export function sortedByPath(files: readonly TFile[]): TFile[] {
  const collator = new Intl.Collator(undefined, { numeric: true });
  return [...files].sort((a, b) => collator.compare(a.path, b.path));
}

export class FolderPicker extends FuzzySuggestModal<TFolder> {
  constructor(
    app: App,
    placeholder: string,
    /** Where the whole vault stands in the list. Enter alone takes the first item. */
    private readonly rootPlace: "first" | "last",
    private readonly onChoose: (folder: TFolder) => unknown,
  ) {
    super(app);
    this.setPlaceholder(placeholder);
  }

  override getItems(): TFolder[] {
    const root = this.app.vault.getRoot();
    const folders = this.app.vault.getAllFolders(false);
    return this.rootPlace === "first" ? [root, ...folders] : [...folders, root];
  }

  override getItemText(folder: TFolder): string {
    return folder.isRoot() ? "/ (the whole vault)" : folder.path;
  }

  override onChooseItem(folder: TFolder): void {
    this.onChoose(folder);
  }
}
