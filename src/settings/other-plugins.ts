import type { App } from "obsidian";
import type { Refusal } from "../core/edits/edit";
import { errorMessage } from "../core/text";

/** Another plugin's `data.json`, from the first of its possible folders that has one. */
export async function readPluginData(
  app: App,
  name: string,
  folders: readonly string[],
): Promise<{ data: unknown } | Refusal> {
  const paths = folders.map((folder) => `${app.vault.configDir}/plugins/${folder}/data.json`);
  for (const path of paths) {
    if (!(await app.vault.adapter.exists(path))) continue;
    try {
      return { data: JSON.parse((await app.vault.adapter.read(path)).replace(/^\uFEFF/, "")) };
    } catch (error) {
      return { refused: `${path} could not be read: ${errorMessage(error)}` };
    }
  }
  return { refused: `This vault has no settings from ${name}: ${paths[0]} does not exist.` };
}
