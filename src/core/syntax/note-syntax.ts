// The parser. It follows Obsidian's reader rather than CommonMark, and works in three steps, each when first asked for.
//
//   > - The ==sea==%%why?%% is **grey**
//
// 1. Blocks (blocks.ts). Entering the quote and then the list item moves the line's start past `> ` and `- `. What is
//    left is one paragraph, which knows both containers.
// 2. Tokens (inline.ts). A block's lines are joined without their prefixes, and read from one opener to the next: a
//    highlight, a comment, and bold text. Annotations and `<mark>` are paired afterwards. Each search for a closer is
//    remembered (frame.ts), so thousands of unclosed openers cost one pass.
// 3. Marks (marks.ts). The highlight becomes a mark, and the comment that touches it becomes its remark.
//
// A tracked change may cross blocks, and so may a range. Their delimiters are paired for the whole text before step 3
// (critic-changes.ts, range-pairs.ts), and each is read in the block where it closes, since its thread is there.
//
// Every mark holds a clue, such as `==` (clues.ts). A note without one skips all three steps, and a block without one
// skips the last two.
//
// The editor parses a note in chunks (chunks.ts), so that a keystroke costs only the blocks around it.
import { finish, type Steps } from "../steps";
import { Lines } from "../text/lines";
import { contains, type Near, nearIn, overlaps, type Range } from "../text/ranges";
import { countLeading, lastAtMost } from "../text/sorted";
import { containersFrom } from "./ancestry";
import { BODY_OPENER } from "./anchor-body";
import { findAnchors, type ThreadAnchor } from "./anchors";
import { BlockContent } from "./block-content";
import { type BlockStructure, scanBlocks } from "./blocks";
import { hasClue } from "./clues";
import { type CriticChange, isOfChange } from "./critic";
import { mayCloseChange, pairChanges, type PairedChanges } from "./critic-changes";
import { currentDialect } from "./dialect";
import { isDrawing } from "./frontmatter";
import { MAX_NOTE_LENGTH, type NoteProblem, TOO_DEEP, TOO_LONG } from "./limits";
import { type MarkContext, rangeNode } from "./mark-node";
import { marksOfBlock } from "./marks";
import { plainText } from "./plain-text";
import { NO_OUTER_RANGES, type PairedRanges, pairRanges, type RangePair } from "./range-pairs";
import { textBetween } from "./text-between";
import type { Block, MarkForm, MarkNode, Token } from "./types";

const BLOCKS_PER_STEP = 100;
const CROSSING_BLOCKS = new Set<MarkForm>(["change", "range", "anchor", "critic", "braces"]);

/** An edit and the writer's guard read the same text one after the other. It is not kept alive for them. */
let lastShared: WeakRef<NoteSyntax> | undefined;

/** The syntax of a note, or of a run of its top-level blocks. Each part is worked out when first asked for. */
export class NoteSyntax {
  readonly dialect = currentDialect();
  #cachedLines?: Lines;
  #cachedStructure?: BlockStructure;
  #cachedMarks?: MarkNode[];
  #cachedAnchors?: Map<Block, ThreadAnchor[]>;
  #cachedHasBodies?: boolean;
  #cachedPaired?: PairedChanges;
  #criticNear?: Near<CriticChange>;
  #cachedRanges?: PairedRanges;
  #rangesNear?: Near<RangePair>;
  #longMarksNear?: Near<MarkNode>;
  #cachedUnclosed?: Map<RangePair, MarkNode>;
  #markStarts?: number[];
  #contents?: Map<Block, BlockContent>;
  #drawn?: Map<Block, MarkNode[]>;
  #tooDeep = false;

  /**
   * @param atNoteStart False for text from further down a note, where `---` opens no frontmatter.
   * @param outer The ranges that reach into the rest of the note. Their marks are cut off at this text's edges.
   */
  constructor(
    readonly text: string,
    readonly atNoteStart = true,
    readonly outer = NO_OUTER_RANGES,
  ) {}

  /** The syntax of a whole note, shared with the last caller who asked for the same text. */
  static of(text: string): NoteSyntax {
    const last = lastShared?.deref();
    if (last?.text === text && last.dialect === currentDialect()) return last;
    const syntax = new NoteSyntax(text);
    lastShared = new WeakRef(syntax);
    return syntax;
  }

  get lines(): Lines {
    this.#cachedLines ??= new Lines(this.text);
    return this.#cachedLines;
  }

  get structure(): BlockStructure {
    return this.#cachedStructure ?? finish(this.findStructure());
  }

  /** Leaf blocks, in order. */
  get blocks(): readonly Block[] {
    return this.structure.blocks;
  }

  /** Marks, in order of their start. */
  get marks(): readonly MarkNode[] {
    if (!this.#cachedMarks) finish(this.findMarks());
    return this.#cachedMarks!;
  }

  /** Why some or all of the marks were left out; null if none were. */
  get problem(): NoteProblem | null {
    if (this.text.length > MAX_NOTE_LENGTH) return TOO_LONG;
    if (!this.#cachedMarks) finish(this.findMarks());
    return this.#tooDeep ? TOO_DEEP : null;
  }

  /** How the delimiters of changes pair up, and which of them are left over at either end. */
  get pairedChanges(): PairedChanges {
    this.#cachedPaired ??= pairChanges(this);
    return this.#cachedPaired;
  }

  get pairedRanges(): PairedRanges {
    this.#cachedRanges ??= pairRanges(this, this.outer);
    return this.#cachedRanges;
  }

  /** The ranges that overlap or touch a stretch of text, in order. */
  rangesIn(range: Range): RangePair[] {
    this.#rangesNear ??= nearIn(this.pairedRanges.pairs);
    return this.#rangesNear(range);
  }

  /** The changes that overlap or touch a range, in order. */
  changesIn(range: Range): readonly CriticChange[] {
    return this.criticIn(range).filter(isOfChange);
  }

  /** The same with CriticMarkup's comments and highlights that cross blocks. */
  criticIn(range: Range): readonly CriticChange[] {
    this.#criticNear ??= nearIn(
      mayCloseChange(this.text) ? [...this.pairedChanges.changes, ...this.pairedChanges.long] : [],
    );
    return this.#criticNear(range);
  }

  /** CriticMarkup's delimiters in a block, with offsets into its content. Some are delimiters only by what crosses it. */
  criticDelimiters(block: Block): readonly Range[] {
    const content = this.content(block);
    const ofCrossing = this.criticIn(block)
      .filter((pair) => !contains(block, pair))
      .flatMap(({ from, innerFrom, arrow, innerTo, to }) => [
        { from, to: innerFrom },
        { from: arrow, to: arrow + "~>".length },
        { from: innerTo, to },
      ])
      .filter((delimiter) => contains(block, delimiter))
      .map(({ from, to }) => ({ from: content.fromSource(from), to: content.fromSource(to) }));
    const own = content.critic.delimiters.filter((each) => !ofCrossing.some((other) => overlaps(other, each)));
    return [...own, ...ofCrossing].sort((a, b) => a.from - b.from);
  }

  content(block: Block): BlockContent {
    this.#contents ??= new Map();
    let content = this.#contents.get(block);
    if (!content) {
      content = new BlockContent(block, this.text, this.lines);
      this.#contents.set(block, content);
    }
    return content;
  }

  /** A block's inline constructs, with offsets into `text`. */
  tokens(block: Block): Token[] {
    const content = this.content(block);
    return content.tokens.map((token) => ({ type: token.type, ...content.rangeInSource(token) }));
  }

  /** The index of the first block that ends at or after an offset. */
  blockIndexAt(offset: number): number {
    return countLeading(this.blocks, (block) => block.to < offset);
  }

  /** The blocks that overlap or touch a range. */
  blocksIn({ from, to }: Range): Block[] {
    const { blocks } = this;
    const first = this.blockIndexAt(from);
    let end = first;
    while (end < blocks.length && blocks[end]!.from <= to) end++;
    return blocks.slice(first, end);
  }

  /** The marks in the blocks that overlap or touch a range. A mark that crosses blocks is in each of them. */
  marksNear(range: Range): MarkNode[] {
    const { blocks, marks } = this;
    const from = blocks[this.blockIndexAt(range.from)]?.from ?? Infinity;
    this.#markStarts ??= marks.map((mark) => mark.from);
    const near = marks.slice(lastAtMost(this.#markStarts, from - 1) + 1, lastAtMost(this.#markStarts, range.to) + 1);
    this.#longMarksNear ??= nearIn(marks.filter(({ form }) => CROSSING_BLOCKS.has(form)));
    const start = Math.min(from, range.to);
    const entering = this.#longMarksNear({ from: start, to: start }).filter((mark) => mark.from < from);
    return [...entering, ...near];
  }

  /** The same, for drawing: these know no heading, and finding them does not parse the rest of a long note. */
  marksToDraw(range: Range): MarkNode[] {
    const blocks = this.blocksIn(range);
    const marks = blocks.flatMap((block) => this.#endingIn(block));
    const end = Math.max(range.to, blocks.at(-1)?.to ?? 0);
    const leaving = this.#leaving(end);
    const ranges = this.rangesIn({ from: end, to: end }).filter((pair) => pair.to > end || pair.to === pair.innerTo);
    const all = [
      ...this.#anchorsAround(range.from),
      ...marks,
      ...ranges.flatMap((pair) => this.#markOfRange(pair) ?? []),
    ];
    return [...new Set(leaving ? [...all, leaving] : all)].sort((a, b) => a.from - b.from);
  }

  /** The anchors of Document Comments that open in a block. */
  anchorsIn(block: Block): readonly ThreadAnchor[] {
    if (!this.#hasBodies) return [];
    this.#cachedAnchors ??= findAnchors(this);
    return this.#cachedAnchors.get(block) ?? [];
  }

  blockAt(offset: number): Block | undefined {
    return this.blocksIn({ from: offset, to: offset })[0];
  }

  /** Where a mark starts or, if its opener has a line to itself, where the block below that does. */
  startOfText({ form, from, innerFrom, innerTo }: MarkNode): number {
    const own = this.blockIndexAt(innerFrom);
    const next = this.blocks[own + 1];
    return form === "range" && this.blocks[own]?.to === innerFrom && next && next.from < innerTo ? next.from : from;
  }

  /** Works out `structure`. */
  *findStructure(): Steps<BlockStructure> {
    const found = this.#cachedStructure ?? (yield* scanBlocks(this.text, this.lines, this.atNoteStart));
    // Another caller may have finished while this one paused.
    this.#cachedStructure ??= found;
    return this.#cachedStructure;
  }

  /** Works out `marks`. */
  *findMarks(): Steps {
    if (this.#cachedMarks) return;
    const { text } = this;
    const mayHoldMarks =
      text.length <= MAX_NOTE_LENGTH && (hasClue(text) || mayCloseChange(text) || this.outer.entering.length > 0);
    const marks = mayHoldMarks && !(this.atNoteStart && isDrawing(text)) ? yield* this.#readMarks() : [];
    this.#cachedMarks ??= marks;
  }

  *#readMarks(): Steps<MarkNode[]> {
    const { text } = this;
    const { blocks, tooDeep } = yield* this.findStructure();
    const context = this.#markContext();
    const marks: MarkNode[] = [];
    /** For each range, by its start. */
    const headings = new Map<number, string | null>();
    let newHeading: Block | null = null;
    this.#tooDeep = tooDeep || this.pairedRanges.tooDeep;
    for (const [index, block] of blocks.entries()) {
      if (index % BLOCKS_PER_STEP === BLOCKS_PER_STEP - 1) yield;
      if (block.type === "heading" && block.depth === 0) newHeading = block;
      if (!this.#mayHoldMarks(block)) continue;
      if (newHeading) context.heading = plainText(text.slice(newHeading.from, newHeading.to));
      newHeading = null;
      // The tokens are not kept, since indexing has no further use for them.
      const content = this.#contents?.get(block) ?? new BlockContent(block, text, this.lines);
      if (content.tooDeep) this.#tooDeep = true;
      for (const mark of this.#startingIn(content, context)) marks.push(mark);
      for (const pair of this.rangesIn(block)) if (pair.from >= block.from) headings.set(pair.from, context.heading);
    }
    if (this.pairedRanges.pairs.length === 0) return marks;
    for (const mark of marks.filter(({ form }) => form === "range")) {
      const first = this.blockAt(this.startOfText(mark));
      const isOwn = first?.type === "heading" && first.depth === 0;
      mark.heading = isOwn ? plainText(text.slice(first.from, first.to)) : (headings.get(mark.from) ?? null);
    }
    return [...marks, ...this.#unclosed.values()].sort((a, b) => a.from - b.from);
  }

  #mayHoldMarks(block: Block): boolean {
    return this.criticIn(block).length > 0 || hasClue(this.text.slice(block.from, block.to));
  }

  get #hasBodies(): boolean {
    this.#cachedHasBodies ??= this.text.includes(BODY_OPENER);
    return this.#cachedHasBodies;
  }

  #endingIn(block: Block): MarkNode[] {
    this.#drawn ??= new Map();
    let marks = this.#drawn.get(block);
    if (!marks) {
      marks = this.#mayHoldMarks(block) ? this.#marksOf(this.content(block), this.#markContext()) : [];
      this.#drawn.set(block, marks);
    }
    return marks;
  }

  /** The change that is open at an offset outside any block's text. It is read where it closes, since its thread is there. */
  #leaving(offset: number): MarkNode | undefined {
    const change = this.criticIn({ from: offset, to: offset }).find(({ from, to }) => from < offset && offset < to);
    return change && this.#endingIn(this.blockAt(change.to)!).find(({ innerFrom }) => innerFrom === change.innerFrom);
  }

  /** The marks of the ranges that close below this text. */
  get #unclosed(): Map<RangePair, MarkNode> {
    const unclosed = (): RangePair[] => this.pairedRanges.pairs.filter(({ innerTo, to }) => innerTo === to);
    this.#cachedUnclosed ??= new Map(unclosed().map((pair) => [pair, rangeNode(pair, this.#markContext())]));
    return this.#cachedUnclosed;
  }

  /** Undefined if its block nests too deeply to be read. */
  #markOfRange(pair: RangePair): MarkNode | undefined {
    const isItsMark = ({ form, to }: MarkNode): boolean => form === "range" && to === pair.to;
    return this.#unclosed.get(pair) ?? this.#endingIn(this.blockAt(pair.to)!).find(isItsMark);
  }

  /** An anchor is read in the block where it opens. */
  #anchorsAround(offset: number): MarkNode[] {
    if (!this.#hasBodies) return [];
    this.#cachedAnchors ??= findAnchors(this);
    const isAround = ({ from, to }: Range): boolean => from < offset && offset < to;
    return [...this.#cachedAnchors]
      .filter(([, anchors]) => anchors.some(({ mark }) => isAround(mark)))
      .flatMap(([block]) => this.#endingIn(block).filter((mark) => mark.form === "anchor" && isAround(mark)));
  }

  #startingIn(content: BlockContent, context: MarkContext): MarkNode[] {
    const marks = this.#marksOf(content, context);
    const { block } = content;
    if (this.criticIn(block).length === 0) return marks;
    const leaving = this.#leaving(block.to);
    if (leaving) marks.push({ ...leaving, heading: context.heading });
    return marks.filter(({ from, form }) => from >= block.from || form === "range").sort((a, b) => a.from - b.from);
  }

  #marksOf(content: BlockContent, context: MarkContext): MarkNode[] {
    const marks = marksOfBlock(content, context, this.criticIn(content.block));
    if (!this.#hasBodies) return marks;
    const anchors = this.anchorsIn(content.block);
    if (anchors.length === 0) return marks;
    const anchored = anchors.map(({ mark }) => ({ ...mark, heading: context.heading }));
    return [...marks, ...anchored].sort((a, b) => a.from - b.from);
  }

  #markContext(): MarkContext {
    return {
      text: this.text,
      lines: this.lines,
      dialect: this.dialect,
      heading: null,
      footnote: (label) => this.#footnote(label),
      rangeAt: (offset) => this.pairedRanges.byEnd.get(offset),
      textBetween: (range) => textBetween(this, range),
      onTooDeep: () => {
        this.#tooDeep = true;
      },
    };
  }

  #footnote(label: string): (Range & { text: string }) | null {
    const blocks = this.structure.footnotes.get(label.toLowerCase());
    if (!blocks?.length) return null;
    const text = blocks.map((block) => this.content(block).text).join("\n\n");
    // Its text may open with a quote or a list of its own.
    const footnote = containersFrom(blocks[0]!.container).findLast(({ kind }) => kind === "footnote")!;
    return { from: Math.min(footnote.to, blocks[0]!.from), to: blocks.at(-1)!.to, text };
  }
}
