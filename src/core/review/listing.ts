// Marks as a terminal shows them, for `inkmark list` and for Obsidian's own command line.
import type { VaultMark } from "../export/formats";
import { printable } from "../text/terminal";

export function listingOf(mark: VaultMark): string {
  const { path, line, kind, id, color, colorLabel, text, quotation, comments, done } = mark;
  const label = [kind, id ?? colorLabel ?? color, done && "done"].filter(Boolean).join(" ");
  return [
    `${path}:${line}: [${label}] ${text}`,
    ...(quotation ? [`    > ${quotation}`] : []),
    ...comments.map((comment) => `    // ${comment}`),
  ]
    .map(printable)
    .join("\n");
}
