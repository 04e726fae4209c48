import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as v from "valibot";
import manifest from "../../manifest.json";
import type { ColorChoice } from "../core/colors/palette";
import { colorSection, storedChoices } from "../core/colors/stored";
import { isRefusal, type Refusal } from "../core/refusal";
import { DEFAULT_DIALECT, type Dialect } from "../core/syntax/dialect";
import { errorMessage } from "../core/text/strings";
import { checkSettings, type Problem } from "../settings/check";
import { dialectOf } from "../settings/dialect";
import { readText, type Complain } from "./files";

/** The settings that decide how a note is read and what its colours are called. Others may hold anything. */
const storedSchema = v.object({
  features: v.object({ outline: v.optional(v.boolean(), DEFAULT_DIALECT.outline) }),
  marks: v.object({
    commentStyle: v.optional(v.string(), ""),
    markerPatterns: v.optional(v.array(v.string()), []),
  }),
  colors: colorSection,
});

export interface VaultSettings {
  dialect: Partial<Dialect>;
  colors: ColorChoice[];
}

const NO_SETTINGS: VaultSettings = { dialect: {}, colors: [] };

function readJson(path: string): { value: unknown } | Refusal {
  const content = readText(path);
  if (isRefusal(content)) return content;
  try {
    return { value: JSON.parse(content.text) };
  } catch (error) {
    return { refused: errorMessage(error) };
  }
}

/** As in the plugin, a bad value gives way to its default and the others still count. */
function readVaultSettings(path: string, complain: Complain): VaultSettings {
  const stored = readJson(path);
  if (isRefusal(stored)) {
    complain(path, `the settings could not be read, so the defaults are used: ${stored.refused}`);
    return NO_SETTINGS;
  }
  const problems: Problem[] = [];
  const settings = checkSettings(storedSchema, stored.value, problems);
  for (const { path: keys } of problems)
    complain(path, `${keys.join(".") || "the whole file"} has the wrong type, and is passed over.`);
  return { dialect: dialectOf(settings), colors: storedChoices(settings.colors) };
}

/** Gives the settings of the vault that a file lies in, which is the nearest folder above it with a settings folder. */
export function settingsFinder(configDir: string, complain: Complain): (file: string) => VaultSettings {
  const known = new Map<string, VaultSettings>();
  const ofVault = (vault: string): VaultSettings => {
    const path = join(vault, configDir, "plugins", manifest.id, "data.json");
    return existsSync(path) ? readVaultSettings(path, complain) : NO_SETTINGS;
  };
  const find = (folder: string): VaultSettings => {
    if (existsSync(join(folder, configDir))) return ofVault(folder);
    return dirname(folder) === folder ? NO_SETTINGS : ofFolder(dirname(folder));
  };
  const ofFolder = (folder: string): VaultSettings => {
    const settings = known.get(folder) ?? find(folder);
    known.set(folder, settings);
    return settings;
  };
  return (file) => ofFolder(dirname(resolve(file)));
}
