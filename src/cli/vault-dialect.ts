import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as v from "valibot";
import manifest from "../../manifest.json";
import { DEFAULT_DIALECT, type Dialect } from "../core/syntax/dialect";
import { errorMessage } from "../core/text/strings";
import { checkSettings, type Problem } from "../settings/check";
import { dialectOf } from "../settings/dialect";
import { readText, type Complain } from "./files";

/** The settings that decide how a note is read. Others may hold anything. */
const storedSchema = v.object({
  features: v.object({ outline: v.optional(v.boolean(), DEFAULT_DIALECT.outline) }),
  marks: v.object({
    commentStyle: v.optional(v.string(), ""),
    markerPatterns: v.optional(v.array(v.string()), []),
  }),
});

/** As in the plugin, a bad value costs no other. */
function readDialect(path: string, complain: Complain): Dialect {
  const problems: Problem[] = [];
  const settings = checkSettings(storedSchema, JSON.parse(readText(path)), problems);
  for (const { path: keys } of problems)
    complain(path, `${keys.join(".") || "the whole file"} has the wrong type, and is passed over.`);
  return dialectOf(settings);
}

/** Gives the dialect of the vault that a file lies in, which is the nearest folder above it with a settings folder. */
export function dialectFinder(configDir: string, complain: Complain): (file: string) => Partial<Dialect> {
  const known = new Map<string, Partial<Dialect>>();
  const ofVault = (vault: string): Partial<Dialect> => {
    const path = join(vault, configDir, "plugins", manifest.id, "data.json");
    try {
      return existsSync(path) ? readDialect(path, complain) : {};
    } catch (error) {
      complain(path, `the settings could not be read, so the defaults are used: ${errorMessage(error)}`);
      return {};
    }
  };
  const find = (folder: string): Partial<Dialect> => {
    if (existsSync(join(folder, configDir))) return ofVault(folder);
    return dirname(folder) === folder ? {} : ofFolder(dirname(folder));
  };
  const ofFolder = (folder: string): Partial<Dialect> => {
    const dialect = known.get(folder) ?? find(folder);
    known.set(folder, dialect);
    return dialect;
  };
  return (file) => ofFolder(dirname(resolve(file)));
}
