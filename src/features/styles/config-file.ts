// The command that creates the config file, or brings its table up to date.
import { Notice, type App } from "obsidian";
import { replacing } from "../../core/guard/edit";
import { folderOf } from "../../core/paths";
import { isRefusal, type Refusal } from "../../core/refusal";
import { applyChanges, type TextChange } from "../../core/text/text-change";
import { errorMessage } from "../../core/text/strings";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { editNote } from "../../vault/writer";
import { configPath } from "./config-path";
import { updateConfigTable } from "./model/config-table";

/** Whichever of the settings and the file is in force wins where both have a style. */
export async function updateConfigFile({ app, settings }: Needs<"app" | "settings">): Promise<void> {
  const doubt = settings.doubtAbout("styles.file", "styles.source");
  if (doubt) {
    new Notice(sentences(t("No config file was changed."), doubt.refused));
    return;
  }
  const { identifiers, source } = settings.value.styles;
  const path = configPath(settings.value);
  const changesTo = (text: string): TextChange[] => updateConfigTable(text, identifiers, source === "settings");
  const file = app.vault.getFileByPath(path);
  if (file) {
    const result = await editNote(app, file, (text) => replacing(changesTo(text)));
    new Notice(isRefusal(result) ? result.refused : t("Updated “{path}”.", { path }));
  } else {
    const refusal = await createConfigFile(app, path, applyChanges("", changesTo("")));
    new Notice(refusal?.refused ?? t("Created “{path}”.", { path }));
  }
}

async function createConfigFile(app: App, path: string, text: string): Promise<Refusal | null> {
  if (path.split("/").includes("..")) {
    return { refused: t("“{path}” could not be created: the path must stay inside the vault.", { path }) };
  }
  try {
    const folder = folderOf(path);
    if (folder && !app.vault.getFolderByPath(folder)) await app.vault.createFolder(folder);
    await app.vault.create(path, text);
    return null;
  } catch (error) {
    return { refused: t("“{path}” could not be created: {error}", { path, error: errorMessage(error) }) };
  }
}
