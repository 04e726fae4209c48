import { rewriting, type Aim } from "../guard/intent";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Range } from "../text/ranges";

/**
 * A change is exact, so it may make a heading of its line, join two lists or end bold text that began before it. This
 * declares that for the top-level blocks from the one above the ranges to the one below. Nothing further may differ.
 * @param ranges In order.
 */
export function aroundChanges(syntax: NoteSyntax, ranges: readonly Range[]): Aim {
  const { blocks, text } = syntax;
  const edge = (offset: number, step: 1 | -1): number => {
    let index = Math.min(syntax.blockIndexAt(offset), blocks.length - 1);
    for (let sections = 0; sections < 2; sections++) {
      const section = blocks[index]?.sectionLine;
      while (blocks[index] && blocks[index]!.sectionLine === section) index += step;
    }
    return index;
  };
  const above = blocks[edge(ranges[0]!.from, -1)];
  const below = blocks[edge(ranges.at(-1)!.to, 1)];
  return rewriting({ from: above?.to ?? 0, to: below ? syntax.lines.start(below.sectionLine) - 1 : text.length });
}
