import { blockAnchor } from "../../../core/syntax/block-anchor";
import { isProse } from "../../../core/syntax/block-content";
import { trailingBlockId } from "../../../core/syntax/block-ids";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { MarkNode } from "../../../core/syntax/types";

export const LINK_ACTION = "inkmark";

/** Also encodes what would end or restyle the link inside Markdown. */
function encode(value: string): string {
  const wellFormed = value.replace(/\p{Cs}/gu, "\uFFFD");
  return encodeURIComponent(wellFormed).replace(
    /[!'()*~]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

export function stableLink(vault: string, noteId: string, blockId?: string): string {
  const block = blockId ? `&block=${encode(bareBlockId(blockId))}` : "";
  return `obsidian://${LINK_ACTION}?vault=${encode(vault)}&note=${encode(noteId)}${block}`;
}

export function bareBlockId(blockId: string): string {
  return blockId.trim().replace(/^#?\^/, "");
}

/** The mark that a link to this block means. Of several marks in one block, a link does not say which. */
export function markOfBlock(syntax: NoteSyntax, blockId: string): MarkNode | null {
  const wanted = blockId.toLowerCase();
  const marks = syntax.marks.filter(
    (mark) => mark.kind !== "comment" && blockAnchor(syntax, syntax.startOfText(mark))?.id?.toLowerCase() === wanted,
  );
  return marks.length === 1 ? marks[0]! : null;
}

/** The 0-based line on which the block with this id starts. It asks the text, as the metadata cache may be behind. */
export function lineOfBlock(syntax: NoteSyntax, blockId: string): number | null {
  const wanted = blockId.toLowerCase();
  const { text, blocks } = syntax;
  for (const [index, block] of blocks.entries()) {
    if (!isProse(block) && block.type !== "html") continue;
    const source = text.slice(block.from, block.to).trimEnd();
    // An id may follow a link or an embed without a space, so the search starts after the last bracket.
    const id = trailingBlockId(source, { from: source.lastIndexOf("]") + 1, to: source.length });
    if (id?.name.toLowerCase() !== wanted) continue;
    if (id.from > 0) return block.line;
    // On a line of its own, an id names the list, quote or table before it.
    const previous = blocks[index - 1];
    const isOwnLine = block.depth === 0 || block.type === "cell";
    return previous && isOwnLine && previous.type !== "frontmatter" ? previous.sectionLine : block.line;
  }
  return null;
}
