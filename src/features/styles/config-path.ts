import { normalizePath } from "obsidian";
import type { Settings } from "../../settings/schema";
import { configNote } from "./schema";

/** The path of the note that holds the style table, as the vault spells it. */
export function configPath({ styles }: Settings): string {
  return normalizePath(configNote(styles.file));
}
