import * as v from "valibot";
import { STYLE_FIELD_NAMES, STYLE_FIELDS, type IdentifierStyle } from "../../../core/looks/identifier-styles";
import type { Refusal } from "../../../core/refusal";
import { isIdentifier } from "../../../core/syntax/identifier";
import { sentences, t } from "../../../i18n";

const Dictionary = v.custom<Record<string, unknown>>(
  (input) => typeof input === "object" && input !== null && !Array.isArray(input),
);

export interface ImportedStyles {
  styles: IdentifierStyle[];
  source: "settings" | "file" | undefined;
  file: string | undefined;
  skipped: string[];
}

/** Reads Annotation Manager's `data.json`. A bad value is reported, and the others are still read. */
export function importAnnotationManager(data: unknown): ImportedStyles | Refusal {
  if (!v.is(Dictionary, data)) return { refused: t("Annotation Manager's data.json holds no settings.") };
  const { identifierStyles = {}, configSource, configFilePath } = data;
  const result: ImportedStyles = {
    styles: [],
    source: configSource === "settings" || configSource === "file" ? configSource : undefined,
    file: typeof configFilePath === "string" && configFilePath.trim() ? configFilePath.trim() : undefined,
    skipped: v.is(Dictionary, identifierStyles) ? [] : [t("identifierStyles is not a map of identifiers to styles.")],
  };
  for (const [key, value, taken] of [
    ["configSource", configSource, result.source],
    ["configFilePath", configFilePath, result.file],
  ] as const) {
    if (!taken && (value ?? "") !== "")
      result.skipped.push(t("{key}: {value} is not valid.", { key, value: JSON.stringify(value) }));
  }
  for (const [id, stored] of Object.entries(v.is(Dictionary, identifierStyles) ? identifierStyles : {})) {
    if (!isIdentifier(id) || !v.is(Dictionary, stored)) {
      result.skipped.push(
        isIdentifier(id) ? t("“{id}”: it has no style.", { id }) : t("“{id}”: this is not an identifier.", { id }),
      );
      continue;
    }
    const style: IdentifierStyle = { id, fontColor: "", backgroundColor: "", fontSize: "" };
    for (const name of STYLE_FIELD_NAMES) {
      const value = stored[name] ?? "";
      const { check, label, hint } = STYLE_FIELDS[name];
      style[name] = (typeof value === "string" || typeof value === "number" ? check(String(value)) : null) ?? "";
      if (value !== "" && style[name] === "") {
        const invalid = t("“{id}”, {column}: {value} is not valid.", {
          id,
          column: label,
          value: JSON.stringify(value),
        });
        result.skipped.push(sentences(invalid, hint));
      }
    }
    result.styles.push(style);
  }
  return result;
}
