import type { Component } from "obsidian";
import { Emitter } from "./core/emitter";
import type { VaultMark } from "./core/export/formats";
import { selectMarks } from "./core/export/select";
import { isRefusal } from "./core/refusal";
import type { Needs } from "./services/services";

/** `app.plugins.plugins.inkmark.api`. */
export interface InkmarkApi {
  /** Resolves once the whole vault has been indexed. */
  ready: Promise<void>;
  /** Every mark, or those that match a query, by path and position. Throws for a malformed query. */
  marks(query?: string): VaultMark[];
  /** Calls the listener with the paths whose marks may have changed. Returns the function that stops it. */
  onChange(listener: (paths: string[]) => void): () => void;
}

const BATCH_MS = 20;

export function createApi(services: Needs<"index" | "indexer" | "tags">, owner: Component): InkmarkApi {
  const changed = new Emitter<string[]>();
  let paths = new Set<string>();
  let timer = 0;
  const announce = (): void => {
    const batch = [...paths];
    paths = new Set();
    changed.emit(batch);
  };
  owner.register(
    services.index.changed.on(({ path }) => {
      if (paths.size === 0) timer = window.setTimeout(announce, BATCH_MS);
      paths.add(path);
    }),
  );
  owner.register(() => window.clearTimeout(timer));
  return {
    ready: services.indexer.ready,
    marks(query = "") {
      const marks = selectMarks(services.index.notes(), query, services.tags);
      if (isRefusal(marks)) throw new Error(marks.refused);
      return marks;
    },
    onChange: (listener) => changed.on(listener),
  };
}
