import { normalizePath, Notice } from "obsidian";
import { applyChanges, isRefusal, type Change } from "../../core/edits/edit";
import { folderOf, isNotePath } from "../../core/paths";
import { updateConfigTable } from "../../core/styles/config-table";
import { errorMessage } from "../../core/text";
import { editNote } from "../../vault/notes";
import type { Core } from "../core";

export function configPath({ settings }: Core): string {
  const path = normalizePath(settings.value.styles.file.trim() || "OccConfig.md");
  return isNotePath(path) ? path : `${path}.md`;
}

/** Whichever of the settings and the file is in force wins where both have a style. */
export async function updateConfigFile(core: Core): Promise<void> {
  const { app } = core;
  const { identifiers, source } = core.settings.value.styles;
  const path = configPath(core);
  const changesTo = (text: string): Change[] => updateConfigTable(text, identifiers, source === "settings");
  const file = app.vault.getFileByPath(path);
  if (file) {
    const result = await editNote(app, file, (text) => ({ changes: changesTo(text) }));
    return void new Notice(isRefusal(result) ? result.refused : `Updated “${path}”.`);
  }
  try {
    if (path.split("/").includes("..")) throw new Error("the path must stay inside the vault.");
    const folder = folderOf(path);
    if (folder && !app.vault.getFolderByPath(folder)) await app.vault.createFolder(folder);
    await app.vault.create(path, applyChanges("", changesTo("")));
    new Notice(`Created “${path}”.`);
  } catch (error) {
    new Notice(`“${path}” could not be created: ${errorMessage(error)}`);
  }
}
