import { blockAnchor } from "../syntax/block-ids";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Change } from "./edit";

/** The id of the block at an offset, with the change that adds it if it has none. Null where a block cannot have one. */
export function ensureBlockId(
  syntax: NoteSyntax,
  offset: number,
  random: () => string,
): { id: string; changes: Change[] } | null {
  const anchor = blockAnchor(syntax, offset);
  if (!anchor) return null;
  if (anchor.id !== null) return { id: anchor.id, changes: [] };
  const { text } = syntax;
  const { at } = anchor;
  let id = random();
  while (text.includes(`^${id}`)) id = random();
  if (!anchor.ownLine) return { id, changes: [{ from: at, to: at, insert: ` ^${id}` }] };
  const blankFollows = ["", "\n", "\n\n"].includes(text.slice(at, at + 2));
  return { id, changes: [{ from: at, to: at, insert: `\n\n^${id}${blankFollows ? "" : "\n"}` }] };
}
