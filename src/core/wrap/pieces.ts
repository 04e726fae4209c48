import { isProse } from "../syntax/block-content";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Block, BlockType, Range } from "../syntax/types";
import { Passage } from "./passage";
import { isEmpty } from "./ranges";

/** The part of a selection that lies on one line or in one table cell, trimmed. */
export interface Piece extends Range {
  passage: Passage;
  line: Range;
}

const PLACES: Partial<Record<BlockType, string>> = {
  code: "a code block",
  math: "a math block",
  comment: "a comment",
  html: "an HTML block",
  frontmatter: "the properties",
  definition: "a link definition",
  rule: "a rule",
};

/** Cuts selections into pieces of prose. Only the blocks that they touch are tokenized. */
export class Prose {
  private readonly passages = new Map<Block, Passage>();

  /** @param withHtml Whether HTML blocks count as prose. */
  constructor(
    readonly syntax: NoteSyntax,
    private readonly withHtml = false,
  ) {}

  /** A cursor gives one empty piece, or none where there is no text yet. */
  pieces(range: Range): Piece[] {
    if (isEmpty(range)) return this.cursorPiece(range.from);
    return this.passagesIn(range).flatMap((passage) =>
      passage.lines.flatMap((line) => {
        const part = { from: Math.max(line.from, range.from), to: Math.min(line.to, range.to) };
        const trimmed = isEmpty(part) ? part : passage.trim(part);
        return isEmpty(trimmed) ? [] : { ...trimmed, passage, line };
      }),
    );
  }

  /** Names the block, other than prose, that lies on a range's lines. */
  obstacle(range: Range): string | undefined {
    const block = this.syntax.blocksIn(this.wholeLines(range)).find((block) => !this.accepts(block));
    return block && PLACES[block.type];
  }

  wholeLines({ from, to }: Range): Range {
    const { lines } = this.syntax;
    return { from: lines.start(lines.lineAt(from)), to: lines.end(lines.lineAt(to)) };
  }

  private accepts(block: Block): boolean {
    return isProse(block) || (this.withHtml && block.type === "html");
  }

  private passagesIn(range: Range): Passage[] {
    return this.syntax.blocksIn(range).flatMap((block) => {
      if (!this.accepts(block)) return [];
      if (!this.passages.has(block)) this.passages.set(block, new Passage(this.syntax, block));
      return this.passages.get(block)!;
    });
  }

  /** A cursor in a line's prefix or block id counts as standing at that end of the text. */
  private cursorPiece(offset: number): Piece[] {
    const row = this.wholeLines({ from: offset, to: offset });
    for (const passage of this.passagesIn(row)) {
      const line = passage.lines.find(({ from }) => row.from <= from && from <= row.to);
      if (!line) continue;
      const at = Math.min(Math.max(offset, line.from), line.to);
      const gap = this.syntax.text.slice(Math.min(at, offset), Math.max(at, offset));
      if (at === offset || gap.trim() === "" ? at === offset : passage.block.type !== "cell") {
        return [{ from: at, to: at, passage, line }];
      }
    }
    return [];
  }
}
