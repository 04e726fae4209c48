// A selection in Reading view knows nothing of markup. It may start in the middle of bold text and end after it:
//
//   **two bo‹ld** word›s
//
// One pair of delimiters could only go around all of the bold text, so the selection is cut at the `**`.
import type { NoteSyntax } from "../syntax/note-syntax";
import { textStart } from "../syntax/plain-text";
import { TOKEN_TRAITS } from "../syntax/token";
import type { Delimited, Token } from "../syntax/types";
import { contains, isEmpty, mergeRanges, subtract, trimRange, type Range } from "../text/ranges";
import { isAtom } from "../wrap/passage";

/** Inline HTML elements, such as `<u>…</u>`, from their tags. */
function elementsOf(text: string, tokens: readonly Token[]): Delimited[] {
  const elements: Delimited[] = [];
  const open: { name: string; tag: Token }[] = [];
  for (const tag of tokens.filter(({ type }) => type === "html")) {
    const [, slash, name] = /^<(\/?)([\w-]+)/.exec(text.slice(tag.from, tag.to).toLowerCase()) ?? [];
    if (name && !slash) open.push({ name, tag });
    const index = slash ? open.findLastIndex((each) => each.name === name) : -1;
    const opener = index === -1 ? undefined : open.splice(index)[0]!.tag;
    if (opener) elements.push({ from: opener.from, innerFrom: opener.to, innerTo: tag.from, to: tag.to });
  }
  return elements;
}

/** The tokens of the block at an offset, and the markup that lies around it, innermost first. */
function markupAt(syntax: NoteSyntax, offset: number): { tokens: Token[]; around: Delimited[] } {
  const { text } = syntax;
  const block = syntax.blockAt(offset);
  if (!block) return { tokens: [], around: [] };
  const tokens = syntax.tokens(block);
  const marks = syntax.marksToDraw(block);
  const isAround = ({ from, to }: Range): boolean => from < offset && offset < to;
  const pairs = tokens
    .filter((token) => !isAtom(token) && isAround(token))
    .map((token) => {
      // A mark's comments go with its closer.
      const to = marks.find(({ from }) => from === token.from)?.end ?? token.to;
      return { ...token, innerFrom: textStart(text, token), to };
    });
  const around = [...pairs, ...elementsOf(text, tokens).filter(isAround)];
  return { tokens, around: around.sort((a, b) => b.from - a.from) };
}

/** A link, a formula, a tag or a code span is marked whole or not at all. */
function withWholeAtoms(syntax: NoteSyntax, range: Range): Range {
  const atomAt = (offset: number): Token | undefined =>
    markupAt(syntax, offset).tokens.find((token) => isAtom(token) && token.from < offset && offset < token.to);
  return { from: atomAt(range.from)?.from ?? range.from, to: atomAt(range.to)?.to ?? range.to };
}

function showsText(syntax: NoteSyntax, piece: Range): boolean {
  const unseen = markupAt(syntax, piece.from).tokens.filter(
    (token) => token.from >= piece.from && TOKEN_TRAITS[token.type].seen === "nothing",
  );
  return subtract(piece, unseen).some((part) => !isEmpty(trimRange(syntax.text, part)));
}

function piecesOf(syntax: NoteSyntax, selected: Range): Range[] {
  const { text } = syntax;
  const range = withWholeAtoms(syntax, selected);
  let { from, to } = range;
  const cuts: Range[] = [];
  for (const pair of markupAt(syntax, range.from).around) {
    if (range.to <= pair.innerTo) continue;
    if (text.slice(pair.innerFrom, from).trim() === "") from = Math.min(from, pair.from);
    else cuts.push({ from: pair.innerTo, to: pair.to });
  }
  for (const pair of markupAt(syntax, range.to).around) {
    if (range.from >= pair.innerFrom) continue;
    if (text.slice(to, pair.innerTo).trim() === "") to = Math.max(to, pair.to);
    else cuts.push({ from: pair.from, to: pair.innerFrom });
  }
  if (cuts.length === 0) return [{ from, to }];
  return subtract({ from, to }, cuts)
    .map((piece) => trimRange(text, piece))
    .filter((piece) => showsText(syntax, piece));
}

/** The same text as the ranges, in pieces that each can have delimiters around them without taking in any more. */
export function exactPieces(syntax: NoteSyntax, ranges: readonly Range[]): Range[] {
  // The text of an inline footnote shows apart from its sentence, so both can be selected, each for itself.
  const footnotes = ranges.flatMap((range) =>
    markupAt(syntax, range.from).tokens.filter((token) => token.type === "inline-footnote" && contains(token, range)),
  );
  const apart = ranges.flatMap((range) => {
    const inside = footnotes.filter((footnote) => contains(range, footnote));
    if (inside.length === 0) return range;
    return subtract(range, inside)
      .map((part) => trimRange(syntax.text, part))
      .filter((part) => showsText(syntax, part));
  });
  return mergeRanges(apart).flatMap((range) => piecesOf(syntax, range));
}
