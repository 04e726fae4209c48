// Finds what an embed shows from the note's text. Obsidian's `resolveSubpath` will not do: it answers from the metadata
// cache, which is out of date just when an embed is drawn again.
import { isLoneBlockId, trailingBlockId } from "../syntax/block-ids";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Block } from "../syntax/types";
import type { Range } from "../text/ranges";
import { keyOf } from "./passages";

/** The part of a note that a link such as `note#heading#subheading` or `note#^id` embeds; failing that, all of it. */
export function embeddedPart({ text, blocks, lines }: NoteSyntax, link: string): Range {
  const source = ({ from, to }: Block): string => text.slice(from, to).trimEnd().toLowerCase();
  const part = { from: 0, to: text.length };
  for (const name of link.toLowerCase().split("#").slice(1)) {
    const isId = name.startsWith("^");
    const index = blocks.findIndex((block) =>
      isId
        ? trailingBlockId(source(block))?.name === name.slice(1)
        : block.level > 0 && block.from >= part.from && keyOf(source(block)) === keyOf(name),
    );
    // An id on a line of its own names the whole list, quote or table above it.
    const isBelow = isId && index > 0 && isLoneBlockId(source(blocks[index]!));
    const block = blocks[isBelow ? index - 1 : index];
    if (!block) break;
    const start = lines.start(block.line);
    // A list item is embedded without the items around it.
    const indent = /^\s*(?=[-+*\d])/.exec(text.slice(start, block.from));
    part.from = indent && !isBelow ? start + indent[0].length : lines.start(block.sectionLine);
    if (isId) part.to = lines.end(lines.lineAt(block.to));
    else {
      const nextHeading = blocks.find(({ from, level }) => from > block.to && level > 0 && level <= block.level);
      part.to = nextHeading ? lines.start(nextHeading.line) : text.length;
    }
  }
  return part;
}
