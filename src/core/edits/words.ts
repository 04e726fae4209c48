// From a stretch of source to the words that a reader sees in it.
import { isProse } from "../syntax/block-content";
import { withCriticBraces } from "../syntax/critic";
import { insideOf } from "../syntax/facts";
import type { NoteSyntax } from "../syntax/note-syntax";
import { textStart, unseenParts } from "../syntax/plain-text";
import { textLines } from "../syntax/reserved";
import { TOKEN_TRAITS } from "../syntax/token";
import type { Block, Token } from "../syntax/types";
import { contains, hullOf, isEmpty, overlaps, type Range, subtract, trimRange } from "../text/ranges";
import { isAtom } from "../wrap/passage";

const WITHOUT_WORDS = new Set(["frontmatter", "rule", "fence", "comment", "definition"]);

/** The link, code span, formula, tag or comment that an offset lies inside. No delimiter can stand there. */
export function atomAround(syntax: NoteSyntax, offset: number): Token | undefined {
  const block = syntax.blockAt(offset);
  return block && syntax.tokens(block).find((token) => isAtom(token) && token.from < offset && offset < token.to);
}

/** The stretches of a range that show text in one block, trimmed and in order. */
function seenIn(syntax: NoteSyntax, block: Block, range: Range): Range[] {
  if (WITHOUT_WORDS.has(block.type)) return [];
  const { text } = syntax;
  const content = syntax.content(block);
  const tokens = syntax.tokens(block);
  const isUnseen = (token: Token): boolean =>
    token.type === "inline-footnote"
      ? !contains(token, range)
      : !isAtom(token) || TOKEN_TRAITS[token.type].seen === "nothing";
  const critic = [...syntax.criticDelimiters(block), ...content.critic.comments];
  const unseen = [
    ...tokens.filter(isUnseen).flatMap((token) => unseenParts(text, token)),
    ...critic.map(({ from, to }) => ({ from: content.toSource(from), to: content.toSource(to) })),
  ];
  return (isProse(block) ? textLines(syntax, block, tokens) : [block])
    .filter((line) => overlaps(line, range))
    .flatMap(({ from, to }) => subtract({ from: Math.max(from, range.from), to: Math.min(to, range.to) }, unseen))
    .map((part) => trimRange(text, part))
    .filter((part) => !isEmpty(part));
}

/** From the first character that a reader sees in a range to the last, or null if there is none. A link counts whole. */
export function wordsIn(syntax: NoteSyntax, range: Range): Range | null {
  const blocks = syntax.blocksIn(range);
  const showsText = (block: Block): boolean => seenIn(syntax, block, range).length > 0;
  const [first, last] = [blocks.find(showsText), blocks.findLast(showsText)];
  if (!first || !last) return null;
  const { from } = seenIn(syntax, first, range)[0]!;
  const { to } = seenIn(syntax, last, range).at(-1)!;
  return { from: atomAround(syntax, from)?.from ?? from, to: atomAround(syntax, to)?.to ?? to };
}

/** Whether a reader sees any character that lies in both ranges. */
export function haveWordsInCommon(syntax: NoteSyntax, a: Range, b: Range): boolean {
  const both = { from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) };
  return !isEmpty(both) && wordsIn(syntax, both) !== null;
}

/** The words with the markup that holds nothing else: all of `**bold**` for `bold`, and a mark with its thread. */
export function withOwnMarkup(syntax: NoteSyntax, words: Range): Range {
  const { text } = syntax;
  const edges = [words.from, words.to].flatMap((at) => syntax.blockAt(at) ?? []);
  const tokens = edges.flatMap((block) => syntax.tokens(block)).filter((token) => !isAtom(token));
  const marks = edges.flatMap((block) => syntax.marksToDraw(block)).filter(({ kind }) => kind !== "comment");
  const wrappers = [
    ...tokens
      .filter(({ type }) => type !== "inline-footnote")
      .map((token) => ({ inner: { from: textStart(text, token), to: token.innerTo }, outer: token })),
    ...marks.map((mark) => ({
      inner: insideOf(mark),
      outer: { from: withCriticBraces(text, mark).from, to: mark.end },
    })),
  ];
  return wrappers
    .sort((a, b) => a.inner.to - a.inner.from - (b.inner.to - b.inner.from))
    .reduce((grown, { inner, outer }) => {
      const isHeld = overlaps(inner, grown) && contains(grown, trimRange(text, inner));
      return isHeld ? hullOf([grown, outer]) : grown;
    }, words);
}
