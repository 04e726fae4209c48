// A note as a flow. Each run knows its place in the source, which is how a reviewer's edit finds its way back.
import type { Steps } from "../steps";
import { containersFrom } from "../syntax/ancestry";
import { NoteSyntax } from "../syntax/note-syntax";
import { firstBlockOn, isTableRow, isUnderlined, lineText } from "../syntax/rows";
import { cellsOfRow } from "../syntax/tables";
import { allComments, isDoneSign } from "../syntax/thread";
import type { Block, CommentNode, MarkNode } from "../syntax/types";
import { type Range, trimRange } from "../text/ranges";
import { type FlowRun, LOOK, NO_NAME, type Reviser } from "./flow";
import { type ChangeMark, Painting, type Replacement } from "./painting";
import { type ParagraphShape, ParagraphShapes } from "./paragraph-shapes";

/** What goes to Word besides the text, its open threads and its changes. */
export interface SendOptions {
  properties: boolean;
  standalone: boolean;
  done: boolean;
  /** The embeds that go as pictures. */
  pictures: string[];
}

export interface NoteRun extends FlowRun, Range, Pick<Replacement, "picture" | "isNamedOnly"> {
  /** `letters`: the text is the source, letter for letter. `whole`: it can only go as a whole. `fixed`: it cannot be edited. */
  source: "letters" | "whole" | "fixed";
  block: Block | undefined;
  added?: ChangeMark;
  removed?: ChangeMark;
  color?: string;
  address?: string;
  /** The story that it refers to. */
  footnote?: number;
  /** Of the paragraph or the cell that it ends. */
  shape?: ParagraphShape;
  /** It ends the first row of a table. */
  isHead?: boolean;
}

const FENCE = /^\s*(?:```|~~~)/;

class FlowMaker {
  readonly runs: NoteRun[] = [];
  readonly #shapes: ParagraphShapes;
  readonly #footnotes: (string | Range)[] = [];
  #story = 0;
  /** Where the runs of the paragraph that is being read start. */
  #paragraphStart = 0;

  constructor(
    private readonly syntax: NoteSyntax,
    private readonly painting: Painting,
    private readonly sendsProperties: boolean,
  ) {
    this.#shapes = new ParagraphShapes(syntax);
  }

  *read(): Steps {
    const { blocks, structure } = this.syntax;
    yield* this.#readBlocks(
      blocks.filter((block) => !containersFrom(block.container).some(({ kind }) => kind === "footnote")),
    );
    for (const footnote of this.#footnotes) {
      const start = this.runs.length;
      this.#story++;
      if (typeof footnote === "string") yield* this.#readBlocks(structure.footnotes.get(footnote)!);
      else {
        const block = this.syntax.blockAt(footnote.from);
        this.#readLine(footnote, block);
        this.#endParagraph(footnote.to, block, { style: "FootnoteText", depth: 0 }, "fixed");
      }
      if (this.runs.length === start) this.#push({ from: 0, to: 0 }, "\n", "fixed", undefined, { ends: "paragraph" });
    }
  }

  *#readBlocks(blocks: readonly Block[]): Steps {
    const { syntax } = this;
    let tableEnd = -1;
    for (const block of blocks) {
      yield;
      if (block.line <= tableEnd) continue;
      const isOfTable = block.type === "cell" || (block.type === "rule" && isTableRow(syntax, block.line));
      if (isOfTable) tableEnd = this.#readTable(block);
      else if (block.type === "frontmatter") this.#readProperties(block);
      else if (block.type === "rule") this.#readRule(block);
      else if (!["comment", "definition", "fence"].includes(block.type)) this.#readBlock(block);
    }
  }

  #linesOf(block: Block): Range[] {
    const { lines } = this.syntax;
    return [block.from, ...block.laterStarts].map((from, index) => ({
      from,
      to: Math.min(block.to, lines.end(block.line + index)),
    }));
  }

  #readBlock(block: Block): void {
    const { text } = this.syntax;
    const isLiteral = block.type === "code" || block.type === "math";
    let lines = this.#linesOf(block);
    const isFence = (line?: Range): boolean => !!line && FENCE.test(text.slice(line.from, line.to));
    if (block.type === "code" && isFence(lines[0]))
      lines = lines.slice(1, lines.length > 1 && isFence(lines.at(-1)) ? -1 : undefined);
    let lastEnd: number | undefined;
    for (const line of lines.map((each) => (isLiteral ? each : trimRange(text, each)))) {
      const start = this.runs.length;
      const hasText = start > this.#paragraphStart;
      if (hasText || (isLiteral && lastEnd !== undefined))
        this.#push({ from: lastEnd!, to: line.from }, "\n", "whole", block, { ends: "line" });
      const afterBreak = this.runs.length;
      this.#readLine(line, block);
      // A line that holds only a comment or the end of a range leaves no trace.
      if (!isLiteral && this.#isBlankFrom(afterBreak)) this.runs.length = start;
      else lastEnd = line.to;
    }
    if (this.runs.length > this.#paragraphStart) this.#endParagraph(block.to, block, this.#shapes.of(block));
  }

  #isBlankFrom(index: number): boolean {
    return this.runs.slice(index).every(({ text }) => text.trim() === "");
  }

  #readProperties(block: Block): void {
    const lines = this.syntax.text.slice(block.from, block.to).split("\n").slice(1, -1);
    const shown = lines.filter((line) => !line.trimStart().startsWith("#"));
    if (!this.sendsProperties || shown.length === 0) return;
    const at = { from: block.to, to: block.to };
    for (const [index, line] of shown.entries()) {
      if (index > 0) this.#push(at, "\n", "fixed", block, { ends: "line" });
      if (line) this.#push(at, line, "fixed", block);
    }
    this.#endParagraph(block.to, block, { style: "SourceCode", depth: 0 }, "fixed");
  }

  /** The line under a heading is no rule. */
  #readRule(block: Block): void {
    const above = firstBlockOn(this.syntax, Math.max(0, block.line - 1));
    if (above && above !== block && isUnderlined(this.syntax, above)) return;
    this.#push(block, "* * *", "whole", block);
    this.#endParagraph(block.to, block, { style: "Normal", depth: 0, align: "center" });
  }

  /** Returns the table's last line. */
  #readTable(first: Block): number {
    const { syntax } = this;
    const { text, lines } = syntax;
    const cellsOn = (line: number): Range[] => {
      const indent = /^[\s>]*(?:(?:[-+*]|\d+[.)]) +(?=\|))?/.exec(lineText(syntax, line))![0];
      return cellsOfRow(text, { from: lines.start(line) + indent.length, to: lines.end(line) });
    };
    const head = first.type === "cell" ? first.line : first.line - 1;
    const aligns = cellsOn(head + 1).map(({ from, to }): ParagraphShape["align"] => {
      if (text[to - 1] !== ":") return undefined;
      return text[from] === ":" ? "center" : "right";
    });
    let line = head;
    for (; line < lines.count && (line <= head + 1 || isTableRow(syntax, line)); line++) {
      if (line === head + 1) continue;
      const [cells, start] = [cellsOn(line), this.runs.length];
      const endings = aligns.map((align, column) => {
        const cell = cells[column] ?? { from: lines.end(line), to: lines.end(line) };
        this.#readLine(cell, syntax.blockAt(cell.from));
        const shape = { style: line === head ? "TableHead" : "TableText", depth: 0, align };
        const more = { ends: column + 1 < aligns.length ? "cell" : "row", shape, isHead: line === head } as const;
        return this.#push({ from: cell.to, to: cell.to }, "\n", cells[column] ? "whole" : "fixed", first, more);
      });
      // A row comes or goes as a whole if all of its text does.
      const words = this.runs.slice(start).filter((run) => !endings.includes(run));
      for (const side of ["added", "removed"] as const) {
        const isWhole =
          words.every((run) => run[side]) &&
          (aligns.length > 1 || words[0]?.[side]?.endLine !== words[0]?.[side]?.line);
        for (const ending of endings) ending[side] = isWhole ? words[0]?.[side] : undefined;
      }
    }
    this.#paragraphStart = this.runs.length;
    return line - 1;
  }

  #readLine({ from, to }: Range, block: Block | undefined): void {
    const { painting } = this;
    for (let at = from; at < to;) {
      const replacement = painting.hidden[at] ? undefined : painting.replacements.get(at);
      let end = replacement?.to ?? at + 1;
      if (replacement) this.#pushReplacement(at, replacement, block);
      else if (!painting.hidden[at]) {
        while (end < to && painting.continuesRun(end)) end++;
        this.#push({ from: at, to: end }, this.syntax.text.slice(at, end), "letters", block);
      }
      at = end;
    }
  }

  #pushReplacement(from: number, { to, text, footnote, ...more }: Replacement, block: Block | undefined): void {
    const range = { from, to };
    if (footnote === undefined) {
      if (text) this.#push(range, text, "whole", block, more);
      return;
    }
    // In Word a footnote has one reference, and holds none itself.
    const known = this.#footnotes.indexOf(footnote);
    if (known === -1 && this.#story === 0)
      this.#push(range, text, "whole", block, { footnote: this.#footnotes.push(footnote) });
    else if (known !== -1) this.#push(range, String(known + 1), "whole", block, { look: LOOK.raised });
    else if (typeof footnote !== "string") this.#readLine(footnote, block);
  }

  #endParagraph(
    at: number,
    block: Block | undefined,
    shape: ParagraphShape,
    source: NoteRun["source"] = "whole",
  ): void {
    const end = source === "fixed" ? at : this.syntax.lines.end(this.syntax.lines.lineAt(at));
    this.#push({ from: end, to: end }, "\n", source, block, { ends: "paragraph", shape });
    this.#paragraphStart = this.runs.length;
  }

  #push(
    { from, to }: Range,
    text: string,
    source: NoteRun["source"],
    block: Block | undefined,
    more?: Partial<NoteRun>,
  ): NoteRun {
    const { looks, added, removed, colors, addresses } = this.painting;
    const run: NoteRun = {
      ...{ text, from, to, source, block, story: this.#story, look: looks[from]! },
      ...{ added: added.at(from), removed: removed.at(from), color: colors.at(from), address: addresses.at(from) },
      ...more,
    };
    this.runs.push(run);
    return run;
  }
}

/** @param options Without them, every embed that has a picture's extension counts as one. */
export function* flowOf(syntax: NoteSyntax, options?: Pick<SendOptions, "properties" | "pictures">): Steps<NoteRun[]> {
  const isPicture = (href: string): boolean =>
    options?.pictures.includes(href) ?? /\.(?:png|jpe?g|gif|bmp)$/i.test(href);
  const painting = new Painting(syntax, isPicture);
  yield* painting.paint();
  const maker = new FlowMaker(syntax, painting, options?.properties ?? false);
  yield* maker.read();
  return maker.runs;
}

/** Who proposed a change, as Word is told. */
export const reviserOf = ({ thread: [first] }: ChangeMark): Reviser => signerInWord(first);

/** A comment's signature as it goes to Word: always with a name, and without a time of day. */
export function signerInWord(comment: CommentNode | undefined): Reviser {
  return { author: comment?.author ?? NO_NAME, date: comment?.date?.slice(0, "YYYY-MM-DD".length) ?? null };
}

/** What people have said on a mark. A footnote goes as a footnote, and the tick as the thread's state. */
export function spokenOn(mark: MarkNode): CommentNode[] {
  return allComments(mark).filter(
    (comment) => comment.role !== "footnote" && comment.text !== "" && !isDoneSign(comment),
  );
}

/** A private note to oneself, as opposed to a thread whose words have gone or a comment in CriticMarkup. */
export const isStandalone = (mark: MarkNode): boolean =>
  mark.kind === "comment" && mark.form !== "critic" && !mark.wordsGone;

export function threadsToSend({ marks }: NoteSyntax, options: Pick<SendOptions, "standalone" | "done">): MarkNode[] {
  return marks.filter(
    (mark) =>
      spokenOn(mark).length > 0 &&
      (options.done || mark.state !== "done") &&
      (options.standalone || !isStandalone(mark)),
  );
}
