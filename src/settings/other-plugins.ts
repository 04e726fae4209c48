import type { App } from "obsidian";
import { isRefusal, type Refusal } from "../core/refusal";
import { readJson } from "../core/text/json";
import { errorMessage } from "../core/text/strings";
import { sentences, t } from "../i18n";

/** Another plugin's `data.json`, from the first of its possible folders that has one. */
export async function readPluginData(
  app: App,
  name: string,
  folders: readonly string[],
): Promise<{ data: unknown } | Refusal> {
  const paths = folders.map((folder) => `${app.vault.configDir}/plugins/${folder}/data.json`);
  for (const path of paths) {
    if (!(await app.vault.adapter.exists(path))) continue;
    const read = await app.vault.adapter.readBinary(path).then(
      (bytes) => readJson(new Uint8Array(bytes)),
      (error) => ({ refused: errorMessage(error) }),
    );
    return isRefusal(read) ? { refused: sentences(t("{path} could not be read.", { path }), read.refused) } : read;
  }
  return { refused: t("This vault has no settings from {name}: {path} does not exist.", { name, path: paths[0]! }) };
}
