// How a report shows where something is, and what an edit makes of it.
import type { NoteSyntax } from "../syntax/note-syntax";
import { applyChanges, sortChanges, type TextChange } from "../text/text-change";
import type { Range } from "../text/ranges";
import type { ReviewPlace } from "./request";

/** How much of a long line is shown on each side of a place. */
const CONTEXT = 80;
const HALF_A_CHARACTER = /^[\udc00-\udfff]|[\ud800-\udbff]$/g;

export function placeOf({ text, lines }: NoteSyntax, { from, to }: Range): ReviewPlace {
  const line = lines.lineAt(from);
  const start = Math.max(lines.start(line), from - CONTEXT);
  const end = Math.min(lines.end(line), Math.min(to, from + CONTEXT) + CONTEXT);
  const shown = text.slice(start, end).replace(HALF_A_CHARACTER, "").trim();
  const excerpt = `${start > lines.start(line) ? "…" : ""}${shown}${end < lines.end(line) ? "…" : ""}`;
  return { line: line + 1, column: from - lines.start(line) + 1, excerpt };
}

/** The changes on the last line that an edit touches. */
export function onLastLine({ lines }: NoteSyntax, changes: readonly TextChange[]): TextChange[] {
  const last = Math.max(...changes.map(({ from }) => lines.lineAt(from)));
  return changes.filter(({ from }) => lines.lineAt(from) === last);
}

/** The lines from an edit's first change to its last, as they are afterwards. */
export function previewOf({ text, lines }: NoteSyntax, changes: readonly TextChange[]): string | null {
  const sorted = sortChanges(changes);
  if (sorted.length === 0) return null;
  const start = lines.start(lines.lineAt(sorted[0]!.from));
  const end = lines.end(lines.lineAt(sorted.at(-1)!.to));
  return applyChanges(text.slice(0, end), sorted).slice(start);
}
