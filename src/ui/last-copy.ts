// What was last copied in Live Preview: the prose that the clipboard holds, and its source, with marks and threads.
import type { App } from "obsidian";
import * as v from "valibot";

const STORAGE_KEY = "inkmark-last-cut";

const copySchema = v.object({ prose: v.string(), source: v.string() });

export type SourceCopy = v.InferOutput<typeof copySchema>;

let remembered: { app: App; copy: SourceCopy | null } | undefined;

export function lastCopy(app: App): SourceCopy | null {
  if (!remembered) {
    const stored: unknown = app.loadLocalStorage(STORAGE_KEY);
    remembered = { app, copy: v.is(copySchema, stored) ? stored : null };
  }
  return remembered.copy;
}

/** After a cut, nothing else holds the threads, so they are kept through a restart too. */
export function rememberCopy(app: App, copy: SourceCopy | null, isCut: boolean): void {
  remembered = { app, copy };
  app.saveLocalStorage(STORAGE_KEY, isCut && copy?.prose !== copy?.source ? copy : null);
}

/** Something else has been copied. Even if it reads the same, it must not bring the threads along. */
export function forgetCopy(): void {
  if (remembered?.copy) rememberCopy(remembered.app, null, false);
}
