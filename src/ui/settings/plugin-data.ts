import type { App } from "obsidian";

/** The last answer for each plugin, by the first of its folders. */
const found = new Map<string, boolean>();

/**
 * Whether the vault holds another plugin's `data.json` in one of its possible folders. Settings cannot wait for the
 * disk, so this gives the last answer, looks again, and calls `redraw` if that answer was wrong.
 */
export function hasPluginData({ vault }: App, folders: readonly string[], redraw: () => void): boolean {
  const key = folders[0]!;
  const known = (): boolean => found.get(key) ?? false;
  const exists = (folder: string): Promise<boolean> =>
    vault.adapter.exists(`${vault.configDir}/plugins/${folder}/data.json`).catch(() => false);
  void Promise.all(folders.map(exists)).then((answers) => {
    if (answers.includes(true) === known()) return;
    found.set(key, answers.includes(true));
    redraw();
  });
  return known();
}
