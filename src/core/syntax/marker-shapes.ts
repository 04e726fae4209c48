// Shapes of markers that a regex cannot tell.

const FIELD_KEY = /[\p{L}\p{N}_][\p{L}\p{N}_ /-]{0,60}::/uy;
/** Without brackets, only one word and a space after the colons tell a field from prose about `std::vector`. */
const LINE_FIELD = /^[\p{L}\p{N}_-]{1,60}::(?:\s|$)/u;
const CLOSERS: Record<string, string> = { "[": "]", "(": ")" };
const JSON_START = /^(?:[\w:-]{1,60}\s{0,4})?(?=\{\s*")/;

/** The end of the `[key:: value]` or `(key:: value)` at an offset, or -1. A value may hold brackets, as a link does. */
function fieldEnd(text: string, from: number): number {
  const opener = text[from]!;
  const closer = CLOSERS[opener];
  FIELD_KEY.lastIndex = from + 1;
  if (!closer || !FIELD_KEY.test(text)) return -1;
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    if (text[at] === opener) depth++;
    if (text[at] === closer) depth--;
    if (depth === 0) return at + 1;
  }
  return -1;
}

/** Whether a text holds Dataview's inline fields and nothing else. */
export function isOnlyFields(text: string): boolean {
  if (!text.includes("::")) return false;
  if (LINE_FIELD.test(text)) return text.split("\n").every((line) => !line.trim() || LINE_FIELD.test(line.trim()));
  let at = 0;
  while (at < text.length) {
    at = /[\s,]/.test(text[at]!) ? at + 1 : fieldEnd(text, at);
    if (at === -1) return false;
  }
  return true;
}

/** Whether a text is a JSON object, with at most a program's name before it. */
export function isJsonObject(text: string): boolean {
  const start = text.endsWith("}") ? JSON_START.exec(text) : null;
  if (!start) return false;
  try {
    JSON.parse(text.slice(start[0].length));
    return true;
  } catch {
    return false;
  }
}
