// Where a link to a block points.
import type { Range } from "../text/ranges";
import { countLeading } from "../text/sorted";
import { containersFrom } from "./ancestry";
import { isLoneBlockId, trailingBlockId } from "./block-ids";
import { NoteSyntax } from "./note-syntax";
import type { Block } from "./types";

/** Where the id of a block stands or would stand. */
export interface BlockAnchor {
  id: string | null;
  /** Where a new id goes. */
  at: number;
  /** Quotes, callouts and tables take their id on a line of its own, after a blank one. */
  ownLine: boolean;
}

function idAtEnd({ text }: NoteSyntax, range: Range): string | null {
  return trailingBlockId(text, range)?.name ?? null;
}

/** The index of the first block after the top-level block that holds this one. */
export function afterSection({ blocks }: NoteSyntax, block: Block): number {
  return countLeading(blocks, (other) => other.sectionLine <= block.sectionLine);
}

/** What a link to the text at an offset can point at. Null in a heading, which is linked by name, and in a footnote. */
export function blockAnchor(syntax: NoteSyntax, offset: number): BlockAnchor | null {
  const { text, lines, blocks } = syntax;
  const block = syntax.blockAt(offset);
  if (!block || (block.type === "heading" && block.depth === 0)) return null;
  const containers = containersFrom(block.container);
  const [outermost] = containers;
  if (outermost?.kind === "footnote") return null;

  const next = afterSection(syntax, block);
  const following = blocks[next];
  // Text may follow a comment block on its last line. An id below that line would be that text's.
  if (block.type === "comment" && following?.line === lines.lineAt(block.to)) return blockAnchor(syntax, following.to);
  const alone = following?.type === "paragraph" && isLoneBlockId(text.slice(following.from, following.to));
  const idBelow = alone ? idAtEnd(syntax, following) : null;
  // To Obsidian an admonition is code, so an id inside one is no id.
  const inList = outermost?.kind === "item" && !containers.some(({ kind }) => kind === "admonition");
  if (block.type === "paragraph" && (block.depth === 0 || inList)) {
    let at = block.to;
    // Only plain spaces may follow an id, so it goes after any other kind.
    while (/[ \t\n]/.test(text[at - 1]!) && at > block.from) at--;
    return { id: idAtEnd(syntax, block) ?? (inList ? null : idBelow), at, ownLine: false };
  }
  const last = blocks[next - 1]!;
  const idInside = last.type === "paragraph" ? idAtEnd(syntax, last) : null;
  let line = following ? following.sectionLine - 1 : lines.count - 1;
  while (line > last.line && text.slice(lines.start(line), lines.end(line)).trim() === "") line--;
  return { id: idBelow ?? idInside, at: Math.max(last.to, lines.end(line)), ownLine: true };
}
