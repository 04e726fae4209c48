import { t } from "../../i18n";
import type { Refusal } from "../refusal";

/** JSON starts with an ASCII character, so without a byte order mark the zero byte beside that tells the encoding. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
}

/** The engine's own message quotes the text around the fault, and another plugin's file may hold a key there. */
function notJson({ message }: SyntaxError): Refusal {
  const line = /\(line (\d+) column \d+\)$/.exec(message)?.[1];
  return {
    refused: line ? t("The file is not valid JSON at line {line}.", { line }) : t("The file is not valid JSON."),
  };
}

/** A JSON file's value, whether it was saved as UTF-8 or UTF-16. */
export function readJson(bytes: Uint8Array): { data: unknown } | Refusal {
  const encoding = encodingOf(bytes);
  try {
    return { data: JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes)) };
  } catch (error) {
    if (error instanceof SyntaxError) return notJson(error);
    return { refused: t("The file is neither UTF-8 nor UTF-16 text. Save it as UTF-8 and try again.") };
  }
}

const MAX_DEPTH = 4;

/** Every text in a property's value, which may be a list or a map. */
export function textsOf(value: unknown, depth = 0): string[] {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return [String(value)];
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return [];
  return Object.values(value).flatMap((inner) => textsOf(inner, depth + 1));
}
