// Opening Obsidian's own search has no public API.
import type { App } from "obsidian";

interface AppWithCorePlugins {
  internalPlugins?: {
    getEnabledPluginById?(id: string): { openGlobalSearch?(query: string): void } | null;
  };
}

/** Null if the Search core plugin is off, or is not as expected. */
export function vaultSearch(app: App): ((query: string) => void) | null {
  const search = (app as AppWithCorePlugins).internalPlugins?.getEnabledPluginById?.("global-search");
  return typeof search?.openGlobalSearch === "function" ? (query) => search.openGlobalSearch?.(query) : null;
}
