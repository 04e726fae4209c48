import { t } from "../../i18n";
import type { Refusal } from "../refusal";
import { decodeText } from "./decode";

/** The engine's own message quotes the text around the fault, and another plugin's file may hold a key there. */
function notJson({ message }: SyntaxError): Refusal {
  const line = /\(line (\d+) column \d+\)$/.exec(message)?.[1];
  return {
    refused: line ? t("The file is not valid JSON at line {line}.", { line }) : t("The file is not valid JSON."),
  };
}

/** A JSON file's value, whether it was saved as UTF-8 or as UTF-16 with a byte order mark. */
export function readJson(bytes: Uint8Array): { data: unknown } | Refusal {
  const text = decodeText(bytes);
  if (text === null)
    return { refused: t("The file is neither UTF-8 nor UTF-16 text. Save it as UTF-8 and try again.") };
  try {
    return { data: JSON.parse(text) };
  } catch (error) {
    return notJson(error as SyntaxError);
  }
}

const MAX_DEPTH = 4;

/** Every text in a property's value, which may be a list or a map. */
export function textsOf(value: unknown, depth = 0): string[] {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return [String(value)];
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return [];
  return Object.values(value).flatMap((inner) => textsOf(inner, depth + 1));
}
