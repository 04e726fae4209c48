import type { Steps } from "../steps";
import type { Lines } from "../text/lines";
import { BODY_OPENER } from "./anchor-body";
import { BlockLines, isSpaceOrTab, TAB_SIZE } from "./block-lines";
import { calloutLabelLength } from "./callouts";
import { enterFootnote, enterListItem, enterQuote, removeIndent } from "./containers";
import { frontmatterRange } from "./frontmatter";
import { MAX_NESTING } from "./limits";
import { cellsOfRow, tableEnd } from "./tables";
import type { Block, BlockType, Container } from "./types";

const LINES_PER_STEP = 2000;
const NO_STARTS: readonly number[] = [];

export interface BlockStructure {
  /** Leaf blocks, in order. */
  blocks: Block[];
  /** Each footnote's blocks, by lower-case label. */
  footnotes: Map<string, Block[]>;
  /** Lines from which the rest of the note parses the same without what came before. */
  restarts: number[];
  tooDeep: boolean;
}

export function* scanBlocks(text: string, lines: Lines, withFrontmatter: boolean): Steps<BlockStructure> {
  const scanner = new BlockScanner(new BlockLines(text, lines));
  let line = withFrontmatter ? scanner.frontmatter() : 0;
  while (line < lines.count) {
    line = scanner.scan(line, lines.count, line + LINES_PER_STEP);
    if (line < lines.count) yield;
  }
  return scanner.result;
}

/** Each reader takes a block's first line and the line at which its container ends, and returns the next line to read. */
class BlockScanner {
  readonly result: BlockStructure = { blocks: [], footnotes: new Map(), restarts: [], tooDeep: false };
  #container: Container | null = null;
  #depth = 0;
  #sectionLine = 0;

  constructor(private readonly lines: BlockLines) {}

  frontmatter(): number {
    const range = frontmatterRange(this.lines.text);
    if (!range) return 0;
    const last = this.lines.original.lineAt(range.to);
    this.#add("frontmatter", 0, last, range.from, range.to);
    this.lines.starts[last] = range.to;
    return last;
  }

  /** Stops at the first block from the line `pause` on and returns its line, or `limit` when nothing is left to do. */
  scan(first: number, limit: number, pause = limit): number {
    const { lines } = this;
    let line = first;
    while (line < limit) {
      if (line >= pause) return line;
      if (lines.first(line) >= lines.end(line)) {
        line++;
        continue;
      }
      if (this.#depth === 0) this.#sectionLine = line;
      this.#noteRestart(line);
      line = this.#block(line, limit);
    }
    return limit;
  }

  #noteRestart(line: number): void {
    const start = this.lines.start(line);
    if (this.#depth > 0 || start !== this.lines.original.start(line)) return;
    // A body of Document Comments stays with the block above it, which holds its anchor. So does a comment that touches it.
    const { text } = this.lines;
    const isRightBelow = text.startsWith("%%", start) && line > 0 && !this.lines.isEmpty(line - 1);
    if (!isRightBelow && !text.startsWith(BODY_OPENER, start)) this.result.restarts.push(line);
  }

  #block(line: number, limit: number): number {
    const { lines } = this;
    if (lines.isIndentedCode(line)) return this.#indentedCode(line, limit);
    const char = lines.char(lines.first(line));
    if (char === ">") return this.#quote(line, limit);
    if (char === "#" && lines.headingLevel(line)) return this.#heading(line);
    if ((char === "`" || char === "~") && lines.fence(line)) return this.#fencedCode(line, limit);
    if (char === "$" && lines.mathFence(line, limit)) return this.#math(line, limit);
    if (char === "%" && lines.opensComment(line)) return this.#closedBy("%%", "comment", line, limit);
    if (char === "<" && lines.opensTemplate(line)) return this.#closedBy("%>", "code", line, limit);
    if ((char === "-" || char === "*" || char === "_") && lines.isRule(line)) return this.#whole("rule", line, line);
    if (lines.listMarker(line)) return this.#list(line, limit);
    if (lines.isUnderlined(line, limit)) return this.#underlinedHeading(line);
    if (char === "<" && lines.htmlKind(line)) return this.#html(line, limit);
    if (char === "[" && lines.footnoteMarker(line)) return this.#footnote(line, limit);
    const definition = char === "[" ? lines.definitionLines(line, limit) : 0;
    if (definition) return this.#whole("definition", line, line + definition - 1);
    const end = tableEnd(lines, line, limit);
    return end === -1 ? this.#paragraph(line, limit) : this.#table(line, end);
  }

  #add(type: BlockType, line: number, last: number, from: number, to: number, level = 0): void {
    const laterStarts = last > line ? this.lines.starts.slice(line + 1, last + 1) : NO_STARTS;
    const depth = this.#depth;
    const sectionLine = this.#sectionLine;
    const container = this.#container;
    this.result.blocks.push({ type, from, to, line, laterStarts, container, depth, level, sectionLine });
  }

  #whole(type: BlockType, line: number, last: number): number {
    this.#add(type, line, last, this.lines.first(line), this.lines.end(last));
    return last + 1;
  }

  /** A container that was opened at `from`, on a line whose start has just been moved past the opener. */
  #opened(kind: Container["kind"], from: number, line: number): Container {
    return { kind, from, to: this.lines.start(line), parent: this.#container, calloutLabel: null };
  }

  #inside(container: Container, first: number, limit: number): void {
    if (!this.#enter(container)) return;
    this.scan(first, limit);
    this.#leave();
  }

  /** False if the container lies too deep to be entered. */
  #enter(container: Container): boolean {
    if (this.#depth >= MAX_NESTING) {
      this.result.tooDeep = true;
      return false;
    }
    this.#depth++;
    this.#container = container;
    return true;
  }

  #leave(): void {
    this.#container = this.#container!.parent;
    this.#depth--;
  }

  #quote(line: number, limit: number): number {
    const { lines } = this;
    const from = lines.first(line);
    const end = enterQuote(lines, line, limit);
    const labelFrom = lines.start(line);
    const labelTo = labelFrom + (lines.char(labelFrom) === "[" ? calloutLabelLength(lines.text, labelFrom) : 0);
    const isCallout = labelTo > labelFrom;
    // One space after the label belongs to it.
    if (isCallout) lines.starts[line] = Math.min(labelTo + 1, lines.end(line));
    const quote = this.#opened("quote", from, line);
    if (isCallout) {
      quote.calloutLabel = { from: labelFrom, to: labelTo };
      // The title is a block of its own, which the line below does not continue.
      this.#inside(quote, line, line + 1);
    }
    this.#inside(quote, isCallout ? line + 1 : line, end);
    return end;
  }

  #list(first: number, limit: number): number {
    let line = first;
    while (true) {
      const from = this.lines.first(line);
      const { end, next } = enterListItem(this.lines, line, limit);
      this.#inside(this.#opened("item", from, line), line, end);
      if (next === -1) return end;
      line = next;
      // The rest of the list reads the same as a list of its own.
      if (!this.lines.isIndentedCode(line)) this.#noteRestart(line);
    }
  }

  #footnote(line: number, limit: number): number {
    const { blocks, footnotes } = this.result;
    const label = this.lines.footnoteMarker(line).slice(2, -2).toLowerCase();
    const before = blocks.length;
    const from = this.lines.first(line);
    const end = enterFootnote(this.lines, line, limit);
    this.#inside(this.#opened("footnote", from, line), line, end);
    if (!footnotes.has(label)) footnotes.set(label, blocks.slice(before));
    return end;
  }

  #indentedCode(first: number, limit: number): number {
    let last = first;
    for (let line = first + 1; line < limit; line++) {
      if (this.lines.isBlank(line)) continue;
      if (!this.lines.isIndentedCode(line)) break;
      last = line;
    }
    return this.#whole("code", first, last);
  }

  /** The first line from `first` on that passes the test, or the container's last line. */
  #until(first: number, limit: number, test: (line: number) => boolean): number {
    let line = first;
    while (line < limit && !test(line)) line++;
    return Math.min(line, limit - 1);
  }

  #fencedCode(first: number, limit: number): number {
    const { lines } = this;
    const fence = lines.fence(first);
    const closer = lines.closingFence(first + 1, limit, fence);
    const last = Math.min(closer, limit - 1);
    if (!lines.opensAdmonition(first)) return this.#whole("code", first, last);
    this.#admonition(first, closer, last + 1);
    return last + 1;
  }

  /** Its Markdown ends before the line `end`. The line from there to `limit`, if there is one, is the closing fence. */
  #admonition(first: number, end: number, limit: number): void {
    const { lines } = this;
    const [from, to, parent] = [lines.first(first), lines.end(first), this.#container];
    const indent = lines.indent(first);
    for (let line = first + 1; line < end; line++) removeIndent(lines, line, indent);
    if (!this.#enter({ kind: "admonition", from, to, parent, calloutLabel: null })) return;
    let line = this.#whole("fence", first, first);
    for (; line < end && lines.admonitionOption(line); line++)
      this.#whole(lines.admonitionOption(line) === "title:" ? "paragraph" : "fence", line, line);
    this.scan(line, end);
    if (end < limit) this.#whole("fence", end, end);
    this.#leave();
  }

  #math(first: number, limit: number): number {
    const size = this.lines.mathFence(first, limit).length;
    const closes = (line: number): boolean => {
      const dollarsAtEnd = /^[^$]*(\$+) *$/.exec(this.lines.slice(line))?.[1] ?? "";
      return dollarsAtEnd.length >= size;
    };
    return this.#whole("math", first, this.#until(first + 1, limit, closes));
  }

  /** A block that ends in the middle of a later line, or else with its container. */
  #closedBy(delimiter: string, type: BlockType, first: number, limit: number): number {
    const { lines } = this;
    const last = this.#until(first + 1, limit, (line) => lines.slice(line).includes(delimiter));
    const closer = last > first ? lines.slice(last).indexOf(delimiter) : -1;
    if (closer === -1) return this.#whole(type, first, last);
    const to = lines.start(last) + closer + delimiter.length;
    this.#add(type, first, last, lines.first(first), to);
    lines.starts[last] = to;
    return last;
  }

  #html(first: number, limit: number): number {
    const { lines } = this;
    const closes = lines.htmlKind(first)?.closes;
    const isLast = closes
      ? (line: number) => closes.test(lines.slice(line))
      : (line: number) => line + 1 < limit && lines.isEmpty(line + 1);
    return this.#whole("html", first, this.#until(first, limit, isLast));
  }

  #heading(line: number): number {
    const { lines } = this;
    const level = lines.headingLevel(line);
    const from = lines.skipSpace(lines.first(line) + level);
    let to = this.#trimmedEnd(from, lines.end(line));
    let hashes = to;
    while (hashes > from && lines.char(hashes - 1) === "#") hashes--;
    if (hashes === from || this.#trimmedEnd(from, hashes) < hashes) to = this.#trimmedEnd(from, hashes);
    this.#add("heading", line, line, from, to, level);
    return line + 1;
  }

  #underlinedHeading(line: number): number {
    const { lines } = this;
    const from = lines.first(line);
    const level = lines.text[lines.start(line + 1)] === "=" ? 1 : 2;
    this.#add("heading", line, line, from, this.#trimmedEnd(from, lines.end(line)), level);
    return this.#whole("rule", line + 1, line + 1);
  }

  #trimmedEnd(from: number, end: number): number {
    let to = end;
    while (to > from && isSpaceOrTab(this.lines.char(to - 1))) to--;
    return to;
  }

  #table(first: number, end: number): number {
    for (let line = first; line < end; line++) {
      if (line === first + 1) this.#whole("rule", line, line);
      else this.#cells(line);
    }
    return end;
  }

  /** An empty cell is no block. */
  #cells(line: number): void {
    const { lines } = this;
    for (const { from, to } of cellsOfRow(lines.text, { from: lines.start(line), to: lines.end(line) })) {
      if (from < to) this.#add("cell", line, line, from, to);
    }
  }

  #paragraph(first: number, limit: number): number {
    const { lines } = this;
    let last = first;
    for (let line = first + 1; line < limit; line++) {
      if (lines.isEmpty(line)) break;
      const continues = lines.isBlank(line)
        ? lines.slice(line).includes("\t")
        : lines.indent(line) >= TAB_SIZE || !lines.interrupts(line, limit);
      if (!continues) break;
      last = line;
    }
    return this.#whole("paragraph", first, last);
  }
}
