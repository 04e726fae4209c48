// A device's own provider. It is kept in local storage, and `data.json` holds the default for the others.
import { Platform, type App } from "obsidian";
import * as v from "valibot";
import type { Needs } from "../../services/services";
import type { SuggestionOptions } from "./schema";

const KEY = "inkmark-ai-provider";

const text = v.fallback(v.string(), "");

/** A damaged value becomes a server with no address, so that no text goes to someone who was not chosen. */
const ownProviderSchema = v.fallback(
  v.object({ provider: v.picklist(["cli", "http"]), cliPath: text, baseUrl: text, keyName: text, model: text }),
  { provider: "http", cliPath: "", baseUrl: "", keyName: "", model: "" },
);

export type ProviderChoice = v.InferOutput<typeof ownProviderSchema>;

function ownProvider(app: App): ProviderChoice | null {
  const stored: unknown = app.loadLocalStorage(KEY);
  return stored === null ? null : v.parse(ownProviderSchema, stored);
}

/** Null goes back to the default. */
export function setOwnProvider(app: App, choice: ProviderChoice | null): void {
  app.saveLocalStorage(KEY, choice && v.parse(ownProviderSchema, choice));
}

/** A phone cannot run the CLI, and choosing a server there must not change what the desktop uses. */
export function needsOwnProvider({ settings }: Needs<"settings">): boolean {
  return !Platform.isDesktopApp && settings.value.suggestions.provider === "cli";
}

export function hasOwnProvider(services: Needs<"app" | "settings">): boolean {
  return needsOwnProvider(services) || ownProvider(services.app) !== null;
}

/** The settings in force on this device. */
export function optionsHere({ app, settings }: Needs<"app" | "settings">): SuggestionOptions {
  return { ...settings.value.suggestions, ...ownProvider(app) };
}
