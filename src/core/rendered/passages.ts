// Reading view shows HTML, and spans are ranges of the source. These predict the text that Obsidian shows for a
// block, so that the two can be laid side by side.
import { isProse } from "../syntax/block-content";
import { htmlBlockKind } from "../syntax/html";
import { identifierOf, isTagLike } from "../syntax/identifier";
import type { NoteSyntax } from "../syntax/note-syntax";
import { subtract, unseenParts } from "../syntax/plain-text";
import type { Block, Range, Token } from "../syntax/types";

/** Stands for a formula, whose rendering is not its text. */
export const ATOM = "\uFFFC";

/** The text of one rendered paragraph, cell, heading or list item. */
export interface Passage extends Range {
  block: Block;
  text: string;
  /** The source offset of each character. */
  offsets: number[];
  key: string;
  /** For each opener that Obsidian takes for an HTML tag: the identifier, and the key of the text up to it. */
  bareTags: { id: string; keyBefore: string }[];
}

/** What texts are matched by: little enough to survive typography, entities and colour emoji. */
export function keyOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}=]+/gu, "");
}

/** The `<id>` of an opener that Obsidian takes for an HTML tag. */
export function bareTag(text: string, annotation: Pick<Token, "from" | "innerFrom">): (Range & { id: string }) | null {
  const opener = text.slice(annotation.from, annotation.innerFrom);
  const id = identifierOf(opener);
  return opener.startsWith("<=<") && isTagLike(id) ? { id, from: annotation.from + 2, to: annotation.innerFrom } : null;
}

function notShown(text: string, token: Token): Range[] {
  const opener = { from: token.from, to: token.innerFrom };
  switch (token.type) {
    case "annotation":
      if (text[token.from + 2] === "\\") return [{ from: token.from + 2, to: token.from + 3 }];
      return [bareTag(text, token) ?? []].flat();
    case "highlight":
      return token.innerFrom === token.innerTo ? [] : [opener, { from: token.innerTo, to: token.to }];
    case "math":
      return [{ from: token.from + 1, to: token.to }];
    case "image":
      return [token];
    default:
      return token.type === "wikilink" && text[token.from] === "!" ? [token] : unseenParts(text, token);
  }
}

function fencesOf(code: string): Range[] {
  const fence = /^(`{3,}|~{3,}).*/.exec(code);
  if (!fence) return [];
  const lastLine = code.lastIndexOf("\n");
  const closed = lastLine !== -1 && code.slice(lastLine).trim().startsWith(fence[1]!);
  return [{ from: 0, to: fence[0].length + 1 }, ...(closed ? [{ from: lastLine, to: code.length }] : [])];
}

const cache = new WeakMap<Block, Passage[]>();

/** One passage for most blocks; several where block-level HTML divides it; none for a block that shows no text. */
export function passagesOf(syntax: NoteSyntax, block: Block): Passage[] {
  if (!isProse(block) && block.type !== "html" && block.type !== "code") return [];
  let passages = cache.get(block);
  if (!passages) cache.set(block, (passages = predict(syntax, block)));
  return passages;
}

function predict(syntax: NoteSyntax, block: Block): Passage[] {
  const content = syntax.content(block);
  const { text, tokens } = content;
  const cuts = block.type === "code" ? fencesOf(text) : tokens.flatMap((token) => notShown(text, token));
  const atoms = new Set(tokens.filter((token) => token.type === "math").map((token) => token.from));
  const breaks = new Set(
    tokens.filter((token) => token.type === "html" && isBlockTag(text, token)).map(({ to }) => to),
  );
  const tags = tokens.flatMap((token) => (token.type === "annotation" && bareTag(text, token)) || []);
  const tagAt = new Map(tags.map((tag) => [tag.from, tag.id]));

  const passages: Passage[] = [];
  for (const { from, to } of subtract({ from: 0, to: text.length }, cuts)) {
    if (passages.length === 0 || breaks.has(from)) {
      passages.push({ block, from: content.toSource(from), to: 0, text: "", offsets: [], key: "", bareTags: [] });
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
