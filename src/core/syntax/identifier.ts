/** The source of a regex (with the `u` flag) for an identifier. */
export const IDENTIFIER = String.raw`[^\s<>{}]{1,100}`;

const WHOLE_IDENTIFIER = new RegExp(`^${IDENTIFIER}$`, "u");
const OPENER_AT_END = /(?:<=\\?<|\{=\{)([^\s<>{}]{0,100})$/u;

export type Spelling = "angle" | "brace";

export function isIdentifier(text: string): boolean {
  return WHOLE_IDENTIFIER.test(text);
}

/** What identifiers are compared by. */
export function identifierKey(id: string): string {
  return id.toLowerCase().normalize("NFC");
}

export function splitIdentifier(id: string): { parent: string; child: string } {
  const slash = id.indexOf("/");
  return slash === -1 ? { parent: id, child: "" } : { parent: id.slice(0, slash), child: id.slice(slash + 1) };
}

/** Whether Obsidian would take `<id>` for an HTML tag. */
export function isTagLike(id: string): boolean {
  return /^(?:[A-Za-z][A-Za-z0-9-]*\/?|\/[A-Za-z][A-Za-z0-9-]*)$/.test(id);
}

/** Whether `<id>` would be HTML of any kind: a tag, `<?`, `<!--` or `<![CDATA[`. */
export function needsBackslash(id: string): boolean {
  return isTagLike(id) || /^[!?]/.test(id);
}

/**
 * An annotation's opener and closer, as commands write them. An identifier with `@` or `://` always gets braces:
 * Obsidian takes `<=<@sam>` for a link from its first `<`, with or without a backslash.
 */
export function annotationDelimiters(id: string, spelling: Spelling): [open: string, close: string] {
  if (spelling === "brace" || /@|:\/\//.test(id)) return [`{={${id}}`, "=}"];
  return [`<=${needsBackslash(id) ? "\\" : ""}<${id}>`, "=>"];
}

/** The identifier in an opener such as `<=\<note>`. */
export function identifierOf(opener: string): string {
  return opener.slice(opener[2] === "\\" ? 4 : 3, -1);
}

/** The half-typed opener that `text` ends with, if any. */
export function unfinishedOpener(text: string): { from: number; typed: string; spelling: Spelling } | null {
  const match = OPENER_AT_END.exec(text);
  return match && { from: match.index, typed: match[1]!, spelling: match[0].startsWith("{") ? "brace" : "angle" };
}

/** The identifier of a range whose thread is about the whole note. It marks no words in particular. */
export const WHOLE_NOTE = "whole-note";

export const isOnWholeNote = (mark: { kind: string; id?: string }): boolean => mark.id === WHOLE_NOTE;
