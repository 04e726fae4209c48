import type { App } from "obsidian";

const KEY = "inkmark-recent-instructions";
const MAX_RECENT = 8;

/** The instructions last typed on this device, newest first. */
export function recentInstructions(app: App): string[] {
  const stored: unknown = app.loadLocalStorage(KEY);
  return Array.isArray(stored) ? stored.filter((item) => typeof item === "string") : [];
}

export function rememberInstructions(app: App, instructions: readonly string[]): void {
  const all = [...instructions, ...recentInstructions(app)].map((text) => text.trim()).filter(Boolean);
  app.saveLocalStorage(KEY, [...new Set(all)].slice(0, MAX_RECENT));
}
