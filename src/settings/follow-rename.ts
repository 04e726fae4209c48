import { normalizePath } from "obsidian";
import type { SectionName } from "./schema";
import type { SettingsStore } from "./store";
import { isSameJson, valueAt } from "./stored";

/** Keeps the settings that name a folder or a note pointing at it. Returns whether any of them changed. */
export function followRename(store: SettingsStore, oldPath: string, newPath: string): boolean {
  const before = store.value;
  const moved = (stored: string): string => {
    const path = normalizePath(stored.trim());
    return `${path}/`.startsWith(`${oldPath}/`) ? newPath + path.slice(oldPath.length) : stored;
  };
  const sections = store.format.parts.flatMap((part) => Object.entries(part.followRename?.(before, moved) ?? {}));
  for (const [section, values] of sections) {
    const changed = Object.entries(values).filter(
      ([key, value]) => !isSameJson(valueAt(before, [section, key]), value),
    );
    if (changed.length > 0) void store.update(section as SectionName, Object.fromEntries(changed));
  }
  return store.value !== before;
}
