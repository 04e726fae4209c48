import * as v from "valibot";
import type { Refusal } from "../../../core/refusal";
import { sentences, t } from "../../../i18n";
import * as options from "./options";

type IdOptions = options.GeneratorOptions & options.ScopeOptions & options.CopyOptions;

export interface ImportedIdSettings {
  values: Partial<IdOptions & { automatic: boolean; trigger: "both" }>;
  /** The Snowflake override, which belongs to the device; null if it is unset there. */
  nodeId?: number | null;
  /** A sentence for each value that was not taken over. */
  skipped: string[];
}

/** How many characters of a bad value the report shows. */
const MAX_QUOTED = 80;

const text = v.string(t("It must be text."));
const folder = v.pipe(
  text,
  v.transform((path) => path.trim().replaceAll("\\", "/").normalize()),
);

/** Reads the `data.json` of Note UID Generator. A bad value does not stop the others from being read. */
export function importUidGenerator(data: unknown): ImportedIdSettings | Refusal {
  const stored = new Map<string, unknown>(typeof data === "object" && data ? Object.entries(data) : []);
  const skipped: string[] = [];
  /** The checked value. One that is not valid is named in `skipped`. */
  const check = <T>(
    key: string,
    schema: v.GenericSchema<unknown, T>,
    value: unknown,
    isItem = false,
  ): T | undefined => {
    if (value === undefined) return undefined;
    const result = v.safeParse(schema, value);
    const isGarbled = !Array.isArray(value) && JSON.stringify(value).includes("\uFFFD");
    if (result.success && !isGarbled) return result.output;
    const found = { key, value: JSON.stringify(value).slice(0, MAX_QUOTED) };
    const fact = isItem ? t("An item of {key} is {value}.", found) : t("{key} is {value}.", found);
    const reason = isGarbled ? t("The file was not saved as UTF-8.") : result.issues?.[0].message;
    skipped.push(sentences(fact, reason ?? ""));
    return undefined;
  };
  const one = <T>(key: string, schema: v.GenericSchema<unknown, T>): T | undefined =>
    check(key, schema, stored.get(key));
  const list = <T>(key: string, schema: v.GenericSchema<unknown, T>): T[] | undefined =>
    one(key, v.array(v.unknown(), t("It must be a list.")))?.flatMap((item) => check(key, schema, item, true) ?? []);

  const general = {
    property: one("uidKey", options.property),
    generator: one("uidGenerator", options.generator),
    nanoidLength: one("nanoidLength", options.nanoidLength),
    nanoidAlphabet: one("nanoidAlphabet", options.nanoidAlphabet),
    nanoidSeparators: list("nanoidSeparators", options.separator),
    copyTemplate: one("copyFormatString", text),
    copyTemplateWithoutId: one("copyFormatStringMissingUid", text),
  };
  const nodeId = one("snowflakeNodeIdOverride", v.nullable(options.nodeId));

  const skippedBefore = skipped.length;
  const folders = list("autoGenerationFolders", folder)?.filter(Boolean);
  const olderFolder = folders?.length ? undefined : one("autoGenerationFolder", folder);
  const where = {
    scope: one("autoGenerationScope", options.scope),
    folders: olderFolder ? [olderFolder] : folders,
    excludedFolders: list("autoGenerationExclusions", folder)?.filter(Boolean),
  };
  const isUnsure = skipped.length > skippedBefore || (stored.has("uidKey") && general.property === undefined);
  let automatic = one("autoGenerateUid", v.boolean(t("It must be true or false.")));
  // They are switched off even if the file does not mention them, since they may be on in Inkmark.
  if (isUnsure && automatic !== false) {
    automatic = false;
    skipped.push(t("Automatic ids are off, since they could have gone to the wrong notes or property."));
  }

  const all = { ...general, ...where, automatic, trigger: automatic ? "both" : undefined };
  const values = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  if (Object.keys(values).length === 0 && nodeId === undefined && skipped.length === 0) {
    return { refused: t("The file holds none of Note UID Generator's settings.") };
  }
  return { values, nodeId, skipped };
}
