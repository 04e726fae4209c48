import { clamp } from "../clamp";
import { isProse } from "../syntax/block-content";
import { isLoneBlockId } from "../syntax/block-ids";
import { NoteSyntax } from "../syntax/note-syntax";
import { isTableRow } from "../syntax/rows";
import type { Block, BlockType } from "../syntax/types";
import { insertion, type TextChange } from "../text/text-change";
import { contains, isEmpty, overlaps, trimRange, type Range } from "../text/ranges";
import { countLeading, lastAtMost } from "../text/sorted";
import { aroundCriticMarkup, outsideCriticDelimiter } from "./around-critic";
import { betweenTags } from "./between-tags";
import type { Markup } from "./markup";
import type { Obstacle } from "./obstacles";
import { ATOM, DELIMITER, Passage } from "./passage";

/** The part of a selection that lies on one line or in one table cell, trimmed. */
export interface Piece extends Range {
  passage: Passage;
  line: Range;
}

/** Whether a line opens a block can depend on the two lines after it. */
const LOOKAHEAD_LINES = 3;

/** The kind of block that a word would be part of, if it were written at an offset after this prefix. */
export function typeAfter(
  { text, lines, structure: { restarts } }: NoteSyntax,
  offset: number,
  prefix: string,
): BlockType {
  const from = lines.start(restarts[lastAtMost(restarts, lines.lineAt(offset) - LOOKAHEAD_LINES)] ?? 0);
  return new NoteSyntax(text.slice(from, offset) + prefix + "x", from === 0).blocks.at(-1)?.type ?? "paragraph";
}

/** A pasted log is one paragraph of thousands of lines, and each cursor in it needs only its own. */
function linesIn({ lines }: Passage, { from, to }: Range): Range[] {
  return lines.slice(
    countLeading(lines, (line) => line.to < from),
    countLeading(lines, (line) => line.from <= to),
  );
}

/** Markup that runs into or out of a piece's line would break if that line became a block of its own. */
export function markupAcross({ passage, line }: Piece): Obstacle | undefined {
  const crosses = passage
    .near(line)
    .some((token) => token.type !== "brackets" && overlaps(token, line) && !contains(line, token));
  return crosses ? "multi-line-markup" : undefined;
}

/** Cuts selections into pieces of prose. Only the blocks that they touch are tokenized. */
export class Prose {
  readonly #passages = new Map<Block, Passage>();

  /** @param inHtml What counts as prose in an HTML block. */
  constructor(
    readonly syntax: NoteSyntax,
    private readonly inHtml?: Markup["inHtml"],
  ) {}

  /** A cursor gives one empty piece, or none where there is no text yet. */
  pieces(range: Range): Piece[] {
    const inMarker = this.#markerPiece(range);
    if (inMarker) return [inMarker];
    if (isEmpty(range)) return this.#cursorPiece(range.from).filter((piece) => !this.#isAtBareTag(piece));
    return this.#passagesIn(range).flatMap((passage) =>
      linesIn(passage, range).flatMap((line) => {
        const part = { from: Math.max(line.from, range.from), to: Math.min(line.to, range.to) };
        const nests = passage.block.type === "html" && this.inHtml === "element";
        return (nests ? betweenTags(passage, passage.whole(part, true)) : aroundCriticMarkup(passage, part))
          .map((stretch) => ({ passage, line, ...this.#trim(passage, stretch) }))
          .filter((piece) => !isEmpty(piece));
      }),
    );
  }

  passage(block: Block): Passage {
    if (!this.#passages.has(block)) this.#passages.set(block, new Passage(this.syntax, block));
    return this.#passages.get(block)!;
  }

  /** What lies on a range's lines and is not prose. */
  obstacle(range: Range): Obstacle | undefined {
    const rows = this.wholeLines(range);
    const block = this.syntax.blocksIn(rows).find((block) => !this.#accepts(block));
    if (block) return isTableRow(this.syntax, block.line) ? "table-rule" : (block.type as Obstacle);
    return this.#isBlockId(rows) ? "block-id" : undefined;
  }

  wholeLines({ from, to }: Range): Range {
    const { lines } = this.syntax;
    return { from: lines.start(lines.lineAt(from)), to: lines.end(lines.lineAt(to)) };
  }

  /** A block id on a line of its own stops being one when anything joins it. */
  #isBlockId({ from, to }: Range): boolean {
    return isLoneBlockId(this.syntax.text.slice(from, to));
  }

  #trim(passage: Passage, range: Range): Range {
    if (passage.block.type !== "html" || this.inHtml !== "text") return trimRange(passage.text, range);
    const { from, to } = trimRange(passage.masked(range).replaceAll(ATOM, " "), { from: 0, to: range.to - range.from });
    return { from: range.from + from, to: range.from + to };
  }

  /** A cursor that is at a tag and at no text would put a new element around half of another. */
  #isAtBareTag({ passage, from }: Piece): boolean {
    if (passage.block.type !== "html" || this.inHtml !== "element") return false;
    const beside = passage.charAt(from - 1) + passage.charAt(from);
    return beside.includes(ATOM) && !/[\p{L}\p{N}]/u.test(beside) && !beside.includes(DELIMITER);
  }

  #accepts(block: Block): boolean {
    return isProse(block) || (this.inHtml !== undefined && block.type === "html");
  }

  #passagesIn(range: Range): Passage[] {
    return this.syntax.blocksIn(range).flatMap((block) => (this.#accepts(block) ? this.passage(block) : []));
  }

  /** A marker at a line's end is no part of the line's text, yet a range inside one points at it and at nothing else. */
  #markerPiece(range: Range): Piece | undefined {
    const [passage] = this.#passagesIn({ from: range.from, to: range.from });
    const marker = passage?.markersNear(range).find((token) => contains(token, range));
    if (!passage || !marker) return undefined;
    const hasText = linesIn(passage, this.wholeLines(range)).some((line) => !isEmpty(line));
    const isBeside = isEmpty(range) && (range.from === marker.from || range.from === marker.to);
    return isBeside && hasText ? undefined : { from: range.from, to: range.to, passage, line: marker };
  }

  /** A cursor in a line's prefix, or in what is reserved at its ends, counts as standing at that end of the text. */
  #cursorPiece(offset: number): Piece[] {
    const { text } = this.syntax;
    const row = this.wholeLines({ from: offset, to: offset });
    const passages = this.#passagesIn(row);
    const passage = passages.find(({ block }) => offset <= block.to) ?? passages.at(-1);
    const line = passage && linesIn(passage, row)[0];
    if (!passage || !line || this.#isBlockId(row)) return [];
    const at = outsideCriticDelimiter(passage, clamp(offset, line.from, line.to));
    const [before, after] = [text.slice(row.from, offset), text.slice(offset, row.to).trimStart()];
    // In an empty cell, or after the spaces at a line's end, the cursor is about to start new text.
    const isInEmptyCell = before.trim() !== "" && after.startsWith("|");
    const isAfterSpaces = offset > at && !after && text.slice(at, offset).trim() === "";
    const startsAnew = passage.block.type === "cell" ? isInEmptyCell : isAfterSpaces;
    return at !== offset && startsAnew ? [] : [{ from: at, to: at, passage, line }];
  }

  /** What keeps text from being started at a cursor that has none yet. */
  obstacleToStart(offset: number): Obstacle | undefined {
    const row = this.wholeLines({ from: offset, to: offset });
    if (this.#isInEmptyBold(offset, row)) return undefined;
    const obstacle = this.obstacle(row);
    if (obstacle || isTableRow(this.syntax, this.syntax.lines.lineAt(offset))) return obstacle;
    const type = typeAfter(this.syntax, row.to, this.#gapAfter(row));
    return type === "paragraph" || type === "heading" || type === "cell" || type === "html" ? undefined : type;
  }

  /** Inserts where a cursor has no text yet: after any prefix, and in a table at the cursor itself. */
  start(offset: number, insert: string): TextChange {
    const { text } = this.syntax;
    const row = this.wholeLines({ from: offset, to: offset });
    if (this.#isInEmptyBold(offset, row)) return insertion(offset, insert);
    if (!isTableRow(this.syntax, this.syntax.lines.lineAt(offset)))
      return insertion(row.to, this.#gapAfter(row) + insert);
    // Outside the outer pipes, it would end the table.
    const [first, last] = [text.indexOf("|", row.from) + 1, text.lastIndexOf("|", row.to - 1)];
    return insertion(Math.min(Math.max(offset, first), last), insert);
  }

  /** Empty bold on a line of its own reads as a rule. */
  #isInEmptyBold(offset: number, row: Range): boolean {
    const { text } = this.syntax;
    const [before, after] = [text.slice(row.from, offset), text.slice(offset, row.to)];
    return before === after && /^[*_]/.test(after) && this.obstacle(row) === "rule";
  }

  /** A space, if the line's prefix does not end with one. */
  #gapAfter({ from, to }: Range): string {
    return to > from && this.syntax.text[to - 1]!.trim() ? " " : "";
  }
}
