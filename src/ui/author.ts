// The name that signs comments. It stays on the device, since people share `data.json`.
import type { App } from "obsidian";
import type { Voice } from "../core/edits/threads";
import { dayOf, signableName } from "../core/syntax/thread";
import type { SettingsStore } from "../settings/store";

const KEY = "inkmark-author";

export function authorName(app: App): string | null {
  const stored: unknown = app.loadLocalStorage(KEY);
  return (typeof stored === "string" && signableName(stored)) || null;
}

export function setAuthorName(app: App, name: string): void {
  app.saveLocalStorage(KEY, signableName(name) || null);
}

/** How a comment is written here and now. */
export function voiceOf({ app, settings }: { app: App; settings: SettingsStore }): Voice {
  return { author: authorName(app), date: dayOf(new Date()), style: settings.value.marks.commentStyle };
}
