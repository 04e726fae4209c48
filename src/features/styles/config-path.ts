import { normalizePath } from "obsidian";
import { isNotePath } from "../../core/paths";
import type { Settings } from "../../settings/schema";

/** The note that holds the style table. The setting may be blank, or lack `.md`. */
export function configPath({ styles }: Settings): string {
  const path = normalizePath(styles.file.trim() || "OccConfig.md");
  return isNotePath(path) ? path : `${path}.md`;
}
