import type { Component } from "obsidian";
import { Emitter } from "./core/emitter";
import type { VaultMark } from "./core/export/formats";
import { selectMarks } from "./core/export/select";
import { isRefusal } from "./core/refusal";
import type { ReviewReport, ReviewTarget } from "./core/scripted-edits/request";
import { reviewNote } from "./features/scripting/review-note";
import type { Needs } from "./services/services";

type ReviewCall = ReviewTarget & { dryRun?: boolean };

/** `app.plugins.plugins.inkmark.api`. */
export interface InkmarkApi {
  /** Resolves once the whole vault has been indexed. */
  ready: Promise<void>;
  /** Every mark, or those that match a query, by path and position. Throws for a malformed query. */
  marks(query?: string): VaultMark[];
  /** Calls the listener with the paths whose marks may have changed. Returns the function that stops it. */
  onChange(listener: (paths: string[]) => void): () => void;
  /** Comments on some text of a note, or replies if a mark has it. Like the next two, it reports a failure and does not throw. */
  comment(path: string, options: ReviewCall & { text: string }): Promise<ReviewReport>;
  /** Proposes other words for some text, as a tracked change. */
  suggest(path: string, options: ReviewCall & { with: string }): Promise<ReviewReport>;
  /** Closes the thread of the mark that has some text. */
  done(path: string, options: ReviewCall): Promise<ReviewReport>;
}

const BATCH_MS = 20;

export function createApi(
  services: Needs<"app" | "settings" | "index" | "indexer" | "tags">,
  owner: Component,
): InkmarkApi {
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
    comment: (path, options) => reviewNote(services, path, { ...options, action: "comment" }),
    suggest: (path, options) => reviewNote(services, path, { ...options, action: "suggest" }),
    done: (path, options) => reviewNote(services, path, { ...options, action: "done" }),
  };
}
