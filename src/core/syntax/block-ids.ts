import type { Range } from "../text/ranges";
import { countLeading } from "../text/sorted";
import type { NoteSyntax } from "./note-syntax";
import type { Block } from "./types";

/** The source of a regex for a block id, which captures its name. */
export const BLOCK_ID = String.raw`\^([A-Za-z0-9-]+)`;
export const TRAILING_ID = new RegExp(String.raw`(?:^|\s)${BLOCK_ID}\s*$`);

/** Where the id of a block stands or would stand. */
export interface BlockAnchor {
  id: string | null;
  /** Where a new id goes. */
  at: number;
  /** Quotes, callouts and tables take their id on a line of its own, after a blank one. */
  ownLine: boolean;
}

function idAtEnd(syntax: NoteSyntax, { from, to }: Range): string | null {
  return TRAILING_ID.exec(syntax.text.slice(Math.max(from, to - 200), to))?.[1] ?? null;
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
  const opening = text.slice(lines.start(block.sectionLine), lines.start(block.sectionLine) + 8).trimStart();
  if (block.depth > 0 && opening.startsWith("[^")) return null;

  const next = afterSection(syntax, block);
  // Text may follow a comment block on its last line. An id below that line would be that text's.
  const beside = blocks[next];
  if (block.type === "comment" && beside && beside.line === lines.lineAt(block.to))
    return blockAnchor(syntax, beside.to);
  const following = blocks[next];
  const alone = following?.type === "paragraph" && /^\^\S+\s*$/.test(text.slice(following.from, following.to));
  const idBelow = alone ? idAtEnd(syntax, following) : null;
  const inList = block.depth > 0 && !opening.startsWith(">");
  if (block.type === "paragraph" && (block.depth === 0 || inList)) {
    let at = block.to;
    while (/\s/.test(text[at - 1]!) && at > block.from) at--;
    return { id: idAtEnd(syntax, block) ?? (inList ? null : idBelow), at, ownLine: false };
  }
  const last = blocks[next - 1]!;
  const idInside = last.type === "paragraph" ? idAtEnd(syntax, last) : null;
  let line = following ? following.sectionLine - 1 : lines.count - 1;
  while (line > last.line && text.slice(lines.start(line), lines.end(line)).trim() === "") line--;
  return { id: idBelow ?? idInside, at: Math.max(last.to, lines.end(line)), ownLine: true };
}
