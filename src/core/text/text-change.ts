import { lineEndAt, Lines, normalizeLineEnds } from "./lines";
import type { Range } from "./ranges";

/** Replaces a range of the old text. An edit's changes do not overlap; those at one offset apply in the order given. */
export interface TextChange extends Range {
  insert: string;
  /** Where in `insert` the user is about to type, if it means nothing until they do. */
  typedAt?: number;
}

export function sortChanges(changes: readonly TextChange[]): TextChange[] {
  return [...changes].sort((a, b) => a.from - b.from || a.to - b.to);
}

/** The kept and the inserted text, in turn. */
function partsAfter(text: string, changes: readonly TextChange[]): string[] {
  const parts: string[] = [];
  let at = 0;
  for (const { from, to, insert } of sortChanges(changes)) {
    if (from < at || to < from || to > text.length)
      throw new RangeError("An edit's changes overlap or leave the note.");
    parts.push(text.slice(at, from), insert);
    at = to;
  }
  parts.push(text.slice(at));
  return parts;
}

export function applyChanges(text: string, changes: readonly TextChange[]): string {
  return partsAfter(text, changes).join("");
}

/** The changes that take the edited text back to `text`. */
export function invert(text: string, changes: readonly TextChange[]): TextChange[] {
  let shift = 0;
  return sortChanges(changes).map(({ from, to, insert }) => {
    const start = from + shift;
    shift += insert.length - (to - from);
    return { from: start, to: start + insert.length, insert: text.slice(from, to) };
  });
}

/** Applies changes made for the normalised text to the file's own, keeping its BOM and every line end. */
export function applyToFile(raw: string, changes: readonly TextChange[]): string {
  const text = normalizeLineEnds(raw);
  if (text === raw) return applyChanges(raw, changes);
  const rawLines = new Lines(raw);
  const lines = new Lines(text);
  const rawOffset = (offset: number): number => {
    const line = lines.lineAt(offset);
    return rawLines.start(line) + offset - lines.start(line);
  };
  const mapped = changes.map((change) => {
    const from = rawOffset(change.from);
    return { from, to: rawOffset(change.to), insert: change.insert.replaceAll("\n", lineEndAt(raw, from)) };
  });
  // A lone CR that comes to stand before an LF would make one line end with it, so it becomes a CRLF.
  return partsAfter(raw, mapped)
    .filter((part) => part !== "")
    .map((part, index, parts) => (part.endsWith("\r") && parts[index + 1]?.startsWith("\n") ? `${part}\n` : part))
    .join("");
}

export const insertion = (at: number, insert: string): TextChange => ({ from: at, to: at, insert });

export const deletion = (from: number, to: number): TextChange => ({ from, to, insert: "" });
