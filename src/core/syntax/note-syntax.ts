import { BlockContent } from "./block-content";
import { scanBlocks, type BlockStructure } from "./blocks";
import { isDrawing } from "./frontmatter";
import { MAX_NOTE_LENGTH, TOO_DEEP, TOO_LONG } from "./limits";
import { lastAtMost, Lines } from "./lines";
import { marksOfBlock, type MarkContext } from "./marks";
import { plainText } from "./plain-text";
import type { Block, MarkNode, Range, Token } from "./types";

/** Every mark starts with one of these. */
export const MARK_DELIMITER = /==|%%|<=\\?<|\{=\{|<!--|<mark/gi;

function nextDelimiter(text: string, from: number): number {
  MARK_DELIMITER.lastIndex = from;
  return MARK_DELIMITER.exec(text)?.index ?? Infinity;
}

/** The syntax of a note, or of a run of its top-level blocks. Each part is worked out when first asked for. */
export class NoteSyntax {
  private cachedLines?: Lines;
  private cachedStructure?: BlockStructure;
  private cachedMarks?: MarkNode[];
  private markStarts?: number[];
  private readonly contents = new Map<Block, BlockContent>();
  private tooDeep = false;

  /** @param atNoteStart False for text from further down a note, where `---` opens no frontmatter. */
  constructor(
    readonly text: string,
    private readonly atNoteStart = true,
  ) {}

  get lines(): Lines {
    return (this.cachedLines ??= new Lines(this.text));
  }

  get structure(): BlockStructure {
    return (this.cachedStructure ??= scanBlocks(this.text, this.lines, this.atNoteStart));
  }

  /** Leaf blocks, in order. */
  get blocks(): readonly Block[] {
    return this.structure.blocks;
  }

  /** Marks, in order of their start. */
  get marks(): readonly MarkNode[] {
    return (this.cachedMarks ??= this.findMarks());
  }

  /** Why some or all of the marks were left out, as the end of a sentence; null if none were. */
  get problem(): string | null {
    if (this.text.length > MAX_NOTE_LENGTH) return TOO_LONG;
    this.cachedMarks ??= this.findMarks();
    return this.tooDeep ? TOO_DEEP : null;
  }

  content(block: Block): BlockContent {
    let content = this.contents.get(block);
    if (!content) this.contents.set(block, (content = new BlockContent(block, this.text, this.lines)));
    return content;
  }

  /** A block's inline constructs, with offsets into `text`. */
  tokens(block: Block): Token[] {
    const content = this.content(block);
    return content.tokens.map((token) => ({ type: token.type, ...content.rangeInSource(token) }));
  }

  /** The index of the first block that ends at or after an offset. */
  blockIndexAt(offset: number): number {
    const { blocks } = this;
    let low = 0;
    for (let high = blocks.length; low < high;) {
      const middle = (low + high) >> 1;
      if (blocks[middle]!.to < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The blocks that overlap or touch a range. */
  blocksIn({ from, to }: Range): Block[] {
    const { blocks } = this;
    const first = this.blockIndexAt(from);
    let end = first;
    while (end < blocks.length && blocks[end]!.from <= to) end++;
    return blocks.slice(first, end);
  }

  /** The marks in the blocks that overlap or touch a range. */
  marksNear(range: Range): MarkNode[] {
    const { marks, blocks } = this;
    const from = blocks[this.blockIndexAt(range.from)]?.from ?? Infinity;
    this.markStarts ??= marks.map((mark) => mark.from);
    return marks.slice(lastAtMost(this.markStarts, from - 1) + 1, lastAtMost(this.markStarts, range.to) + 1);
  }

  blockAt(offset: number): Block | undefined {
    return this.blocksIn({ from: offset, to: offset })[0];
  }

  private findMarks(): MarkNode[] {
    const { text } = this;
    let next = text.length > MAX_NOTE_LENGTH ? Infinity : nextDelimiter(text, 0);
    if (next === Infinity || (this.atNoteStart && isDrawing(text))) return [];

    const marks: MarkNode[] = [];
    const context: MarkContext = {
      lines: this.lines,
      heading: null,
      footnote: (label) => this.footnote(label),
      onTooDeep: () => (this.tooDeep = true),
    };
    this.tooDeep = this.structure.tooDeep;
    let newHeading: Block | null = null;
    for (const block of this.blocks) {
      if (block.type === "heading" && block.depth === 0) newHeading = block;
      if (next < block.from) next = nextDelimiter(text, block.from);
      if (next === Infinity) break;
      if (next >= block.to || block.type === "code") continue;
      if (newHeading) context.heading = plainText(text.slice(newHeading.from, newHeading.to));
      newHeading = null;
      const content = this.content(block);
      if (content.tooDeep) this.tooDeep = true;
      for (const mark of marksOfBlock(content, context)) marks.push(mark);
    }
    return marks;
  }

  private footnote(label: string): (Range & { text: string }) | null {
    const blocks = this.structure.footnotes.get(label.toLowerCase());
    if (!blocks?.length) return null;
    const text = blocks.map((block) => this.content(block).text).join("\n\n");
    return { from: blocks[0]!.from, to: blocks.at(-1)!.to, text };
  }
}
