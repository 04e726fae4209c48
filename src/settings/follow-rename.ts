import { normalizePath } from "obsidian";
import { configPath } from "./config-path";
import type { SettingsStore } from "./store";

/** Keeps the settings that name a folder or a note pointing at it. Returns whether any of them changed. */
export function followRename(store: SettingsStore, oldPath: string, newPath: string): boolean {
  const before = store.value;
  const moved = (stored: string): string => {
    const path = normalizePath(stored.trim());
    return `${path}/`.startsWith(`${oldPath}/`) ? newPath + path.slice(oldPath.length) : stored;
  };
  const follow = (section: "index" | "noteIds", key: "folders" | "excludedFolders"): void => {
    const paths = (before[section] as Record<typeof key, string[]>)[key];
    if (paths.some((path) => moved(path) !== path)) void store.update(section, { [key]: paths.map(moved) });
  };
  follow("index", "excludedFolders");
  follow("noteIds", "folders");
  follow("noteIds", "excludedFolders");
  const file = configPath(before);
  if (before.styles.source === "file" && moved(file) !== file) void store.update("styles", { file: moved(file) });
  return store.value !== before;
}
