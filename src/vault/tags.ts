import { getAllTags, type App } from "obsidian";
import type { QueryEnvironment } from "../core/query/query";

export function queryEnvironment(app: App): QueryEnvironment {
  return {
    tagsOf(path) {
      const cache = app.metadataCache.getCache(path);
      return (cache && getAllTags(cache)) ?? [];
    },
  };
}
