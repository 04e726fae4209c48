import { Notice } from "obsidian";
import { replacing } from "../../core/guard/intent";
import { folderOf } from "../../core/paths";
import { isRefusal } from "../../core/refusal";
import { applyChanges, type Change } from "../../core/text/changes";
import { errorMessage } from "../../core/text/strings";
import type { Services } from "../../services/services";
import { configPath } from "./config-path";
import { editNote } from "../../vault/notes";
import { updateConfigTable } from "./model/config-table";

/** Whichever of the settings and the file is in force wins where both have a style. */
export async function updateConfigFile(services: Services): Promise<void> {
  const { app } = services;
  const doubt = services.settings.doubtAbout("styles.file", "styles.source")?.refused;
  if (doubt) {
    new Notice(`No config file was changed. ${doubt}`);
    return;
  }
  const { identifiers, source } = services.settings.value.styles;
  const path = configPath(services.settings.value);
  const changesTo = (text: string): Change[] => updateConfigTable(text, identifiers, source === "settings");
  const file = app.vault.getFileByPath(path);
  if (file) {
    const result = await editNote(app, file, (text) => replacing(changesTo(text)));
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
