import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { CHECKPOINTS_FOLDER } from "../core/checkpoints";
import type { ColorChoice } from "../core/colors/palette";
import { colorSection, storedChoices } from "../core/colors/stored";
import type { CommentStyle } from "../core/edits/comment-text";
import { isInAnyFolder } from "../core/paths";
import { isRefusal, type Refusal } from "../core/refusal";
import type { ReviewContext } from "../core/scripted-edits/review";
import { DEFAULT_DIALECT, type Dialect, setDialect } from "../core/syntax/dialect";
import { errorMessage } from "../core/text/strings";
import { SENT_FOLDER } from "../core/word/sent-copy";
import { checkSettings, isRecord, type Problem } from "../settings/check";
import { dialectOf } from "../settings/dialect";
import { type Complain, readText } from "./files";
import * as v from "valibot";
import manifest from "../../manifest.json";
import { printErrors } from "./print";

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
  commentStyle: CommentStyle;
  isExcluded: (file: string) => boolean;
}

const NO_SETTINGS: VaultSettings = { dialect: {}, colors: [], commentStyle: "percent", isExcluded: () => false };
const COMMENT_STYLES: readonly CommentStyle[] = ["percent", "html", "inline-footnote"];

/** As in the plugin, any text or number there counts as a folder, so that a slip of the hand shows nothing private. */
function excludedFoldersOf(stored: unknown): string[] {
  const textsIn = (value: unknown): string[] => {
    if (typeof value === "string" || typeof value === "number") return [String(value)];
    return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
  };
  return isRecord(stored) && isRecord(stored.index) ? textsIn(stored.index.excludedFolders) : [];
}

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
function readVaultSettings(vault: string, path: string, complain: Complain): VaultSettings {
  const stored = readJson(path);
  if (isRefusal(stored)) {
    complain(path, `the settings could not be read, so the defaults are used: ${stored.refused}`);
    return NO_SETTINGS;
  }
  const problems: Problem[] = [];
  const settings = checkSettings(storedSchema, stored.value, problems);
  for (const { path: keys } of problems)
    complain(path, `${keys.join(".") || "the whole file"} has the wrong type, and is passed over.`);
  const excluded = excludedFoldersOf(stored.value);
  return {
    dialect: dialectOf(settings),
    colors: storedChoices(settings.colors),
    commentStyle: COMMENT_STYLES.find((style) => style === settings.marks.commentStyle) ?? NO_SETTINGS.commentStyle,
    isExcluded: (file) => isInAnyFolder(relative(vault, file).replaceAll(sep, "/").normalize(), excluded),
  };
}

/** The nearest folder that has a settings folder, from this one upwards. */
function vaultAround(folder: string, configDir: string): string | null {
  if (existsSync(join(folder, configDir))) return folder;
  return dirname(folder) === folder ? null : vaultAround(dirname(folder), configDir);
}

export const isInVault = (file: string, configDir: string): boolean =>
  vaultAround(dirname(resolve(file)), configDir) !== null;

const pluginFolderOf = (vault: string, configDir: string): string => join(vault, configDir, "plugins", manifest.id);

/** Where the plugin keeps a note's checkpoint, if it has one. Null outside a vault. */
export function checkpointPathOf(note: string, configDir: string): string | null {
  const vault = vaultAround(dirname(resolve(note)), configDir);
  return vault && join(pluginFolderOf(vault, configDir), CHECKPOINTS_FOLDER, relative(vault, note));
}

/** A note's vault, and where the plugin keeps what it has sent to Word. Null outside a vault. */
export function sentFolderOf(note: string, configDir: string): { vault: string; folder: string } | null {
  const vault = vaultAround(dirname(resolve(note)), configDir);
  return vault ? { vault, folder: join(pluginFolderOf(vault, configDir), SENT_FOLDER) } : null;
}

/** Gives the settings of the vault that a file lies in. */
export function settingsFinder(configDir: string, complain: Complain): (file: string) => VaultSettings {
  const known = new Map<string, VaultSettings>();
  const ofVault = (vault: string): VaultSettings => {
    const path = join(pluginFolderOf(vault, configDir), "data.json");
    return existsSync(path) ? readVaultSettings(vault, path, complain) : NO_SETTINGS;
  };
  const vaults = new Map<string, string | null>();
  return (file) => {
    const folder = dirname(resolve(file));
    if (!vaults.has(folder)) vaults.set(folder, vaultAround(folder, configDir));
    const vault = vaults.get(folder) ?? null;
    if (vault === null) return NO_SETTINGS;
    if (!known.has(vault)) known.set(vault, ofVault(vault));
    return known.get(vault)!;
  };
}

/** Makes the parser read as the plugin does in a note's vault, and returns that vault's settings. */
export function useSettingsOf(path: string, configDir: string): ReturnType<ReturnType<typeof settingsFinder>> {
  const warn: Complain = (file, reason) => printErrors([`inkmark: ${file}: ${reason}`]);
  const settings = settingsFinder(configDir, warn)(path);
  setDialect(settings.dialect);
  return settings;
}

/** The same, for a command that writes marks. */
export function reviewContextOf(path: string, configDir: string): ReviewContext {
  return { path, style: useSettingsOf(path, configDir).commentStyle, now: new Date() };
}
