import type { Range } from "../text/ranges";

const OPENER = /\uFEFF?---(?:\r\n?|\n)/y;
const CLOSER = /[\r\n]---/g;

export function opensFrontmatter(text: string): boolean {
  OPENER.lastIndex = 0;
  return OPENER.test(text);
}

/** The frontmatter with both of its `---` fences, or null. */
export function frontmatterRange(text: string): Range | null {
  if (!opensFrontmatter(text)) return null;
  CLOSER.lastIndex = OPENER.lastIndex - 1;
  return CLOSER.test(text) ? { from: text.startsWith("-") ? 0 : 1, to: CLOSER.lastIndex } : null;
}

/** What follows a top-level property's colon on its line, or null if the note lacks the property. */
function propertyValue(text: string, name: string): string | null {
  const yaml = text.slice(0, frontmatterRange(text)?.to ?? 0);
  return yaml.includes(name) ? (new RegExp(`^["']?${name}["']? *:(.*)`, "m").exec(yaml)?.[1]?.trim() ?? null) : null;
}

/** Excalidraw keeps compressed drawing data in a note, and it is full of `==`. */
export function isDrawing(text: string): boolean {
  return propertyValue(text, "excalidraw-plugin") !== null;
}

/** A note with this property set to true is drawn but not listed. Exported notes carry it. */
export const UNLISTED_PROPERTY = "inkmark-unlisted";

export function isUnlisted(text: string): boolean {
  return /^["']?true\b/i.test(propertyValue(text, UNLISTED_PROPERTY) ?? "");
}
