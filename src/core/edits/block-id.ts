import { NO_CHANGE, type Edit } from "../guard/edit";
import { undeclaredChange } from "../guard/guard";
import { adding } from "../guard/intent";
import { blockAnchor } from "../syntax/block-anchor";
import type { NoteSyntax } from "../syntax/note-syntax";

/** The id of the block at an offset, with the edit that adds it if it has none. Null where a block cannot have one. */
export function ensureBlockId(
  syntax: NoteSyntax,
  offset: number,
  random: () => string,
): (Edit & { id: string }) | null {
  const anchor = blockAnchor(syntax, offset);
  if (!anchor) return null;
  if (anchor.id !== null) return { ...NO_CHANGE, id: anchor.id };
  const { text } = syntax;
  const { at } = anchor;
  let id = random();
  while (text.includes(`^${id}`)) id = random();
  const blankFollows = ["", "\n", "\n\n"].includes(text.slice(at, at + 2));
  const insert = anchor.ownLine ? `\n\n^${id}${blankFollows ? "" : "\n"}` : ` ^${id}`;
  const change = { from: at, to: at, insert };
  const edit = { id, changes: [change], intent: [adding(change, "text", "block-id")] };
  // As in a comment that is never closed, which would take the id in.
  return undeclaredChange(syntax, edit) ? null : edit;
}
