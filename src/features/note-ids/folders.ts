import { TFolder, Vault, type TAbstractFile, type TFile } from "obsidian";
import { isVaultNote } from "../../vault/notes";

/** The notes among these files and anywhere below these folders, each once. */
export function notesAmong(items: readonly TAbstractFile[]): TFile[] {
  const notes = new Set<TFile>();
  const add = (file: TAbstractFile): void => {
    if (isVaultNote(file)) notes.add(file);
  };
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
