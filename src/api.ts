import type { Component } from "obsidian";
import { Emitter } from "./core/emitter";
import type { VaultMark } from "./core/export/formats";
import { selectMarks } from "./core/export/select";
import { isRefusal } from "./core/refusal";
import type { BatchReport } from "./core/scripted-edits/batch";
import type { CompareReport } from "./core/scripted-edits/comparison";
import type {
  CommentingRequest,
  DecisionRequest,
  DoneRequest,
  ReviewReport,
  ReviewRequest,
  SuggestRequest,
} from "./core/scripted-edits/request";
import { compareByScript, type CompareOptions } from "./features/scripting/compare-notes";
import { type BatchOptions, reviewInBatch, reviewNote } from "./features/scripting/review-note";
import type { Needs } from "./services/services";

type ReviewCall<Request> = Omit<Request, "action"> & { dryRun?: boolean };

/** `app.plugins.plugins.inkmark.api`. */
export interface InkmarkApi {
  /** Resolves once the whole vault has been indexed. */
  ready: Promise<void>;
  /** Every mark, or those that match a query, by path and position. Throws for a malformed query. */
  marks(query?: string): VaultMark[];
  /** Calls the listener with the paths whose marks may have changed. Returns the function that stops it. */
  onChange(listener: (paths: string[]) => void): () => void;
  /** Comments on some text or the whole note, or replies if a mark has it. Like all below, it reports a failure and does not throw. */
  comment(path: string, options: ReviewCall<CommentingRequest>): Promise<ReviewReport>;
  /** Proposes other words for some text, as a tracked change, or revises the author's own. */
  suggest(path: string, options: ReviewCall<SuggestRequest>): Promise<ReviewReport>;
  /** Closes the thread of the mark that has some text, or that of the whole note. */
  done(path: string, options: ReviewCall<DoneRequest>): Promise<ReviewReport>;
  /** Accepts the tracked changes in some text, or all. */
  accept(path: string, options: ReviewCall<DecisionRequest>): Promise<ReviewReport>;
  reject(path: string, options: ReviewCall<DecisionRequest>): Promise<ReviewReport>;
  /** Makes many of those five as one edit, or none if any fails. */
  batch(path: string, operations: readonly ReviewRequest[], options?: BatchOptions): Promise<BatchReport>;
  /** Gives the old note with the new one's differences as tracked changes. */
  compare(oldPath: string, newPath: string, options?: CompareOptions): Promise<CompareReport>;
  /** The same from the note to `newText`, or else from its checkpoint to the note. */
  compare(path: string, options?: CompareOptions): Promise<CompareReport>;
}

const BATCH_MS = 20;

export function createApi(
  services: Needs<"app" | "plugin" | "settings" | "index" | "indexer" | "tags">,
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
    accept: (path, options) => reviewNote(services, path, { ...options, action: "accept" }),
    reject: (path, options) => reviewNote(services, path, { ...options, action: "reject" }),
    batch: (path, operations, options) => reviewInBatch(services, path, operations, { ...options }),
    compare: (path: string, second?: string | CompareOptions, options?: CompareOptions) =>
      typeof second === "string"
        ? compareByScript(services, path, second, { ...options })
        : compareByScript(services, path, undefined, { ...(second ?? options) }),
  };
}
