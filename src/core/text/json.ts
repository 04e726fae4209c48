import type { Refusal } from "../refusal";
import { errorMessage } from "./strings";

/** A JSON file's value, whether it was saved as UTF-8 or UTF-16. */
export function readJson(bytes: Uint8Array): { data: unknown } | Refusal {
  const encoding =
    bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : "utf-8";
  try {
    return { data: JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes)) };
  } catch (error) {
    if (error instanceof SyntaxError) return { refused: `The file is not valid JSON: ${errorMessage(error)}` };
    return { refused: "The file is neither UTF-8 nor UTF-16 text. Save it as UTF-8 and try again." };
  }
}

const MAX_DEPTH = 4;

/** Every text in a property's value, which may be a list or a map. */
export function textsOf(value: unknown, depth = 0): string[] {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return [String(value)];
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return [];
  return Object.values(value).flatMap((inner) => textsOf(inner, depth + 1));
}
