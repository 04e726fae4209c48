import { isProse } from "../syntax/block-content";
import { isLoneBlockId } from "../syntax/block-ids";
import { withCriticBraces } from "../syntax/critic";
import { NoteSyntax } from "../syntax/note-syntax";
import { isTableRow } from "../syntax/rows";
import type { Block, BlockType } from "../syntax/types";
import { insertion, type Change } from "../text/changes";
import { contains, isEmpty, overlaps, subtract, trimRange, type Range } from "../text/ranges";
import { countLeading, lastAtMost } from "../text/sorted";
import type { Markup } from "./markup";
import { ATOM, Passage } from "./passage";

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

export const NO_TEXT = "There is no text at the cursor or in the selection.";

/** The kind of block that a word would be part of, if it were written at an offset after this prefix. */
export function typeAfter(
  { text, lines, structure: { restarts } }: NoteSyntax,
  offset: number,
  prefix: string,
): BlockType {
  // Whether a line opens a block can depend on the two lines after it.
  const from = lines.start(restarts[lastAtMost(restarts, lines.lineAt(offset) - 3)] ?? 0);
  return new NoteSyntax(text.slice(from, offset) + prefix + "x", from === 0).blocks.at(-1)?.type ?? "paragraph";
}

/** A pasted log is one paragraph of thousands of lines, and each cursor in it needs only its own. */
function linesIn({ lines }: Passage, { from, to }: Range): Range[] {
  return lines.slice(
    countLeading(lines, (line) => line.to < from),
    countLeading(lines, (line) => line.from <= to),
  );
}

/** Names markup that runs into or out of a piece's line, and would break if that line became a block of its own. */
export function markupAcross({ passage, line }: Piece): string | undefined {
  const crosses = passage
    .near(line)
    .some((token) => token.type !== "brackets" && overlaps(token, line) && !contains(line, token));
  return crosses ? "markup that runs over several lines" : undefined;
}

/** The stretches of a range between CriticMarkup's delimiters. Its comments are left out, unless the range is inside one. */
function aroundCriticMarkup(passage: Passage, range: Range): Range[] {
  const comments = passage.criticCommentsNear(range).filter((comment) => !contains(comment, range));
  // Markup could go around the thread of `{==a==}` only along with the braces, so each comment is a stretch of its own.
  const thread = passage
    .threadsNear(range)
    .filter(({ mark }) => withCriticBraces(passage.text, mark).to > mark.to)
    .flatMap(({ mark }) => mark.commentNodes.filter(({ from }) => from > mark.to));
  const hidden = thread.filter(
    (comment) => (comment.form === "percent" || comment.form === "html") && overlaps(comment, range),
  );
  const stretches = subtract(range, [
    ...passage.criticDelimitersNear(range),
    ...comments,
    ...thread.filter((comment) => !contains(comment, range) || hidden.includes(comment)),
  ]);
  const ofHidden = hidden.map(({ from, to }) => ({ from: Math.max(from, range.from), to: Math.min(to, range.to) }));
  return [...stretches, ...ofHidden].sort((a, b) => a.from - b.from);
}

/** A cursor in one of CriticMarkup's delimiters counts as standing at the text that the delimiter goes around. */
function outsideCriticDelimiter(passage: Passage, offset: number): number {
  const delimiter = passage
    .criticDelimitersNear({ from: offset, to: offset })
    .find(({ from, to }) => from < offset && offset < to);
  if (!delimiter) return offset;
  return passage.text[delimiter.to - 1] === "}" ? delimiter.from : delimiter.to;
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
    if (isEmpty(range)) return this.#cursorPiece(range.from);
    return this.#passagesIn(range).flatMap((passage) =>
      linesIn(passage, range).flatMap((line) => {
        const part = { from: Math.max(line.from, range.from), to: Math.min(line.to, range.to) };
        return aroundCriticMarkup(passage, part)
          .map((stretch) => ({ passage, line, ...this.#trim(passage, stretch) }))
          .filter((piece) => !isEmpty(piece));
      }),
    );
  }

  passage(block: Block): Passage {
    if (!this.#passages.has(block)) this.#passages.set(block, new Passage(this.syntax, block));
    return this.#passages.get(block)!;
  }

  /** Names what lies on a range's lines and is not prose. */
  obstacle(range: Range): string | undefined {
    const rows = this.wholeLines(range);
    const block = this.syntax.blocksIn(rows).find((block) => !this.#accepts(block));
    if (block) return isTableRow(this.syntax, block.line) ? "a table's row of dashes" : PLACES[block.type];
    return this.#isBlockId(rows) ? "a block id" : undefined;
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
    const at = outsideCriticDelimiter(passage, Math.min(Math.max(offset, line.from), line.to));
    const [before, after] = [text.slice(row.from, offset), text.slice(offset, row.to).trimStart()];
    const startsAnew =
      passage.block.type === "cell"
        ? before.trim() !== "" && after.startsWith("|")
        : offset > at && !after && text.slice(at, offset).trim() === "";
    return at !== offset && startsAnew ? [] : [{ from: at, to: at, passage, line }];
  }

  /**
   * Inserts where a cursor has no text yet: after any prefix, and in a table at the cursor itself.
   * Where that cannot be done, the place is named instead.
   */
  start(offset: number, insert: string): Change | string {
    const { text } = this.syntax;
    const { from, to } = this.wholeLines({ from: offset, to: offset });
    const [before, after] = [text.slice(from, offset), text.slice(offset, to)];
    const obstacle = this.obstacle({ from, to });
    // Empty bold on a line of its own reads as a rule.
    if (obstacle)
      return obstacle === PLACES.rule && before === after && "*_".includes(after[0]!)
        ? insertion(offset, insert)
        : obstacle;
    // Outside the outer pipes, it would end the table.
    if (isTableRow(this.syntax, this.syntax.lines.lineAt(offset)))
      return insertion(Math.min(Math.max(offset, text.indexOf("|", from) + 1), text.lastIndexOf("|", to - 1)), insert);
    const gap = to > from && text[to - 1]!.trim() ? " " : "";
    const type = typeAfter(this.syntax, to, gap);
    return (type !== "html" && PLACES[type]) || insertion(to, gap + insert);
  }
}
