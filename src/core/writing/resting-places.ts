// The second step of mending: an end that the edit has left where none can stand moves to the nearest place where one
// can. Enter, for example, leaves it on an empty line or before a list's marker. All offsets are into the prose.
import { type EndPlace, type Ends, endsAround, lineBreakIn, wholeBlock } from "../edits/range-place";
import { atomAround, withOwnMarkup, wordsIn } from "../edits/words";
import { isProse } from "../syntax/block-content";
import type { NoteSyntax } from "../syntax/note-syntax";
import { textLines } from "../syntax/reserved";
import { isTableRow } from "../syntax/rows";
import type { Token } from "../syntax/types";
import { hullOf, type Range } from "../text/ranges";

const inline = (at: number): EndPlace => ({ at, lineBreak: "" });

function lineAround({ lines }: NoteSyntax, at: number): Range & { number: number } {
  const number = lines.lineAt(at);
  return { number, from: lines.start(number), to: lines.end(number) };
}

/** A link's text can hold a mark. */
function literalAround(prose: NoteSyntax, at: number): Token | undefined {
  const atom = atomAround(prose, at);
  return atom?.type === "link" && at <= atom.innerTo ? undefined : atom;
}

/** With an odd number of backticks or dollars in its block, the next one will pair them anew, so nothing is moved yet. */
function isHalfTyped(prose: NoteSyntax, { type, from }: Token): boolean {
  const block = prose.blockAt(from)!;
  const signs = prose.text.slice(block.from, block.to).match(type === "code" ? /`/g : /\$/g);
  return (type === "code" || type === "math") && (signs?.length ?? 0) % 2 === 1;
}

/** The nearest place for markup that has no words. On a line of its own, it goes above the block. */
export function restingPlace(prose: NoteSyntax, at: number): EndPlace {
  const line = lineAround(prose, at);
  const blocks = prose.blocksIn(line);
  const block = blocks.find(({ to }) => at <= to) ?? blocks.at(-1);
  const inRow = isTableRow(prose, line.number);
  const [before, after] = [prose.text.slice(line.from, at), prose.text.slice(at, line.to)];
  if (inRow && before.includes("|") && /^\s*\|/.test(after) && block?.type !== "rule") return inline(at);
  if (!block) return inline(after.trim() === "" ? at : line.to);
  // Deleting a line's first word leaves a space there, and the word that is typed next belongs in the mark.
  const isPastPrefix = before === "" ? block.depth === 0 && block.type === "paragraph" : /\S $/.test(before);
  if (isProse(block) && at < block.from && isPastPrefix && prose.text.slice(at, block.from).trim() === "")
    return inline(at);
  const opensHeading = block.type === "heading" && at < block.from;
  if (opensHeading || (!isProse(block) && at <= block.from))
    return { at: wholeBlock(prose, block).from, lineBreak: lineBreakIn(prose, block) };
  if (!isProse(block)) return inline(at);
  const text = textLines(prose, block, prose.tokens(block))[line.number - block.line]!;
  if (at < text.from) return inline(isPastPrefix && prose.text.slice(at, text.from).trim() === "" ? at : text.from);
  if (at > text.to && prose.text.slice(text.to, at).trim() !== "") return inline(text.to);
  return inline(literalAround(prose, at)?.from ?? at);
}

function canStay(prose: NoteSyntax, { at, lineBreak }: EndPlace, side: "from" | "to", inner: Range): boolean {
  const line = lineAround(prose, at);
  const onLine = { from: Math.max(line.from, inner.from), to: Math.min(line.to, inner.to) };
  if (!wordsIn(prose, onLine)) return false;
  if (lineBreak) return at === line[side];
  const block = prose.blocksIn(line).at(-1)!;
  const resting = restingPlace(prose, at);
  return isProse(block) && resting.at === at && !resting.lineBreak;
}

/**
 * Where a mark's opener and closer belong.
 * @param isTouched Whether the edit reached a stretch of the prose. An end moves only if the edit is the reason.
 */
export function restingEnds(prose: NoteSyntax, ends: Ends, isTouched: (range: Range) => boolean): Ends {
  const inner = { from: ends[0].at, to: Math.max(ends[0].at, ends[1].at) };
  const words = wordsIn(prose, inner);
  if (!words) {
    const place = restingPlace(prose, inner.from);
    const canBothStay = place.at === inner.from && !/[\n|]/.test(prose.text.slice(inner.from, inner.to));
    if (canBothStay && !place.lineBreak) return [place, inline(inner.to)];
    return isTouched(hullOf([inner, { from: place.at, to: place.at }])) ? [inline(place.at), place] : ends;
  }
  const rest = (index: 0 | 1, side: "from" | "to"): EndPlace => {
    const end = ends[index];
    if (canStay(prose, end, side, inner)) return end;
    const moved = endsAround(prose, withOwnMarkup(prose, words), end.lineBreak !== "")[index];
    // A backtick, say, may be typed far from the end that it takes into code.
    const literal = literalAround(prose, end.at);
    if (literal && isHalfTyped(prose, literal)) return end;
    const isCaused = isTouched(literal ?? { from: Math.min(end.at, moved.at), to: Math.max(end.at, moved.at) });
    return isCaused ? moved : end;
  };
  return [rest(0, "from"), rest(1, "to")];
}
