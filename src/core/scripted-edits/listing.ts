// Marks as a terminal shows them, for `inkmark list` and for Obsidian's own command line.
import type { VaultMark } from "../export/formats";
import { WHOLE_NOTE } from "../syntax/identifier";
import { printable } from "../text/terminal";

/** The quotation marks show a change's spaces, and which side is empty. */
function textOf({ id, text, replacement }: VaultMark): string {
  if (id === WHOLE_NOTE) return "(the whole note)";
  return replacement === null ? text : `${JSON.stringify(text)} → ${JSON.stringify(replacement)}`;
}

export function listingOf(mark: VaultMark): string {
  const { path, line, kind, id, color, colorLabel, quotation, comments, done } = mark;
  const label = [kind, id ?? colorLabel ?? color, done && "done"].filter(Boolean).join(" ");
  return [
    `${path}:${line}: [${label}] ${textOf(mark)}`,
    ...(quotation ? [`    > ${quotation}`] : []),
    ...comments.map((comment) => `    // ${comment}`),
  ]
    .map(printable)
    .join("\n");
}
