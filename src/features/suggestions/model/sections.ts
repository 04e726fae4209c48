import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { Range } from "../../../core/text/ranges";

/** Where the note's text starts, below any frontmatter. */
export function bodyStart({ blocks, lines, text }: NoteSyntax): number {
  const first = blocks[0];
  return first?.type === "frontmatter" ? (lines.starts[lines.lineAt(first.to) + 1] ?? text.length) : 0;
}

/** The lines of each heading that starts a section, with its underline if it has one. */
export function headingLines({ blocks, lines, text }: NoteSyntax): Range[] {
  return blocks
    .filter((block) => block.type === "heading" && block.depth === 0)
    .map(({ line, from }) => {
      const underlined = text.slice(lines.start(line), from).trim() === "";
      return { from: lines.start(line), to: lines.end(underlined ? line + 1 : line) };
    });
}
