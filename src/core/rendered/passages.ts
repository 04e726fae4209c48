// Reading view shows HTML, and spans are ranges of the source. These predict the text that Obsidian shows for a
// block, so that the two can be laid side by side.
import { isProse, type BlockContent } from "../syntax/block-content";
import { decodeEntities } from "../syntax/entities";
import { htmlBlockKind } from "../syntax/html";
import { identifierOf, isTagLike } from "../syntax/identifier";
import type { NoteSyntax } from "../syntax/note-syntax";
import { textStart, unseenParts } from "../syntax/plain-text";
import type { Block, Token } from "../syntax/types";
import { subtract, type Range } from "../text/ranges";

/** Stands for what is drawn but is not text: a formula, an image, an embed or an empty `<mark>`. */
export const ATOM = "\uFFFC";

/** `![text]` alone is text, unless it happens to be defined. */
const IMAGE_OR_EMBED = /^(?:!\[(?![^\]]*\]$)|<img\s)/i;

/** The length of the `<=` or `{=` that stands before an annotation's bracketed identifier. */
const BEFORE_IDENTIFIER = 2;

/** The text of one rendered paragraph, cell, heading or list item. */
export interface PredictedPassage extends Range {
  block: Block;
  text: string;
  /** The source offset of each character. */
  offsets: number[];
  key: string;
  /** For each opener that Obsidian takes for an HTML tag: the identifier, and the key of the text up to it. */
  bareTags: { id: string; keyBefore: string }[];
  hasHighlight: boolean;
  /** The emoji that colour its block's highlights. Obsidian shows them before 1.14, and not since. */
  colorEmoji: readonly Range[];
  /** No span that starts before this is drawn here: 0, or the start of the inline footnote that this is the text of. */
  floor: number;
}

/**
 * What texts are matched by: their letters, digits and `=`, so that typography, entities and colour emoji make no
 * difference. Any `^word` at the end goes too, block id or not, so it does not matter which of them Obsidian hides.
 */
export function keyOf(text: string): string {
  return decodeEntities(text)
    .replace(/&#?\w+;|\^[\w-]+\s*$/g, "")
    .replace(/[^\p{L}\p{N}=]+/gu, "");
}

/** The `<id>` of an opener that Obsidian takes for an HTML tag. */
export function bareTag(text: string, annotation: Pick<Token, "from" | "innerFrom">): (Range & { id: string }) | null {
  const opener = text.slice(annotation.from, annotation.innerFrom);
  const id = identifierOf(opener);
  return opener.startsWith("<=<") && isTagLike(id)
    ? { id, from: annotation.from + BEFORE_IDENTIFIER, to: annotation.innerFrom }
    : null;
}

/** The parts of a token that Obsidian leaves out. It does not know annotations, so their delimiters do show. */
function notShown(text: string, token: Token): Range[] {
  const opener = { from: token.from, to: token.innerFrom };
  const closer = { from: token.innerTo, to: token.to };
  switch (token.type) {
    case "annotation": {
      const at = token.from + BEFORE_IDENTIFIER;
      if (text[at] === "\\") return [{ from: at, to: at + 1 }];
      const tag = bareTag(text, token);
      return tag ? [tag] : [];
    }
    case "highlight":
      return token.innerFrom === token.innerTo ? [] : [opener, closer];
    case "comment":
      // Inkmark reads one that trails a mark across a line, but Obsidian does not.
      return text.slice(token.from, token.to).includes("\n") ? [] : unseenParts(text, token);
    case "brackets":
      return closer.to - closer.from > 1 ? [opener, closer] : [];
    default:
      return unseenParts(text, token);
  }
}

function fencesOf(code: string): Range[] {
  const fence = /^(`{3,}|~{3,}).*/.exec(code);
  if (!fence) return [];
  const lastLine = code.lastIndexOf("\n");
  const closed = lastLine !== -1 && code.slice(lastLine).trim().startsWith(fence[1]!);
  return [{ from: 0, to: fence[0].length + 1 }, ...(closed ? [{ from: lastLine, to: code.length }] : [])];
}

const cache = new WeakMap<Block, PredictedPassage[]>();

/** One passage for most blocks; several where block-level HTML divides it; none for a block that shows no text. */
export function passagesOf(syntax: NoteSyntax, block: Block): PredictedPassage[] {
  if (!isProse(block) && block.type !== "html" && block.type !== "code") return [];
  let passages = cache.get(block);
  if (!passages) {
    passages = predict(syntax, block);
    cache.set(block, passages);
  }
  return passages;
}

/** An inline footnote is shown at the foot of the note, apart from its block. */
function predict(syntax: NoteSyntax, block: Block): PredictedPassage[] {
  const content = syntax.content(block);
  const footnotes = content.tokens.filter((token) => token.type === "inline-footnote");
  return [
    ...predictPart(content, { from: 0, to: content.text.length }),
    ...footnotes.flatMap(({ innerFrom: from, innerTo: to }) =>
      predictPart(content, { from, to }, content.toSource(from)),
    ),
  ];
}

function predictPart(content: BlockContent, part: Range, floor = 0): PredictedPassage[] {
  const { text, block } = content;
  const tokens = content.tokens.filter(({ from, to }) => from >= part.from && to <= part.to);
  const atoms = new Set<number>();
  const cuts: Range[] = block.type === "code" ? fencesOf(text) : [];
  for (const token of tokens) {
    const { type, from, innerFrom, innerTo } = token;
    if (type === "mark-element" && innerFrom === innerTo) atoms.add(innerTo);
    if (type === "math" || IMAGE_OR_EMBED.test(text.slice(from, token.to))) {
      atoms.add(from);
      cuts.push(token);
    } else cuts.push(...notShown(text, token));
  }
  const breaks = new Set(
    tokens.filter((token) => token.type === "html" && isBlockTag(text, token)).map(({ to }) => to),
  );
  const tags = tokens.filter(({ type }) => type === "annotation").flatMap((token) => bareTag(text, token) ?? []);
  const tagAt = new Map(tags.map((tag) => [tag.from, tag.id]));
  const hasHighlight = tokens.some(({ type }) => type === "highlight" || type === "mark-element");
  const colorEmoji = tokens
    .filter((token) => token.type === "highlight" && textStart(text, token) > token.innerFrom)
    .map((token) => ({ from: content.toSource(token.innerFrom), to: content.toSource(textStart(text, token)) }));
  const aroundAtoms = cuts.map(({ from, to }) => ({ from: atoms.has(from) ? from + 1 : from, to }));

  const passages: PredictedPassage[] = [];
  for (const { from, to } of subtract(part, aroundAtoms)) {
    if (passages.length === 0 || breaks.has(from)) {
      const start = content.toSource(from);
      passages.push({
        block,
        from: start,
        to: 0,
        text: "",
        offsets: [],
        key: "",
        bareTags: [],
        hasHighlight,
        colorEmoji,
        floor,
      });
    }
    const passage = passages.at(-1)!;
    for (let at = from; at < to; at++) {
      passage.text += atoms.has(at) ? ATOM : text[at];
      passage.offsets.push(content.toSource(at));
    }
    passage.to = content.toSource(to);
    const id = tagAt.get(to);
    if (id !== undefined && !passage.bareTags.some((tag) => tag.id === id))
      passage.bareTags.push({ id, keyBefore: keyOf(passage.text) });
  }
  for (const passage of passages) passage.key = keyOf(passage.text);
  return passages.filter((passage) => passage.text.trim() !== "");
}

function isBlockTag(text: string, { from, to }: Token): boolean {
  return htmlBlockKind(text.slice(from, to))?.interruptsParagraph ?? false;
}
