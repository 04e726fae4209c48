import { sliceWithout, type Range } from "../text/ranges";
import { emojiColorAt } from "./colors";
import { INLINE_OPENERS, scanInline } from "./inline";
import { MARK_SPELLINGS } from "./kinds";
import { openerPattern } from "./reader";
import { TOKEN_TRAITS } from "./token";
import type { Token } from "./types";

/** Openers of tokens that a reader does not see whole. A tag and a bare URL read as they are written. */
const MARKUP_OPENERS = [
  ...INLINE_OPENERS.filter((opener) => !/^[#a-z]/.test(opener)),
  ...MARK_SPELLINGS.flatMap(({ openers }) => openers),
];
const MAY_HOLD_MARKUP = new RegExp(openerPattern(MARKUP_OPENERS));
const MAY_DIFFER = new RegExp(`${openerPattern([...MARKUP_OPENERS, "&", "\n", "\t"])}|\\s\\s`);
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };

/** The parts of a token that a reader does not see. */
export function unseenParts(text: string, item: Token): Range[] {
  const { seen } = TOKEN_TRAITS[item.type];
  if (seen !== "inside") return seen === "nothing" ? [item] : [];
  // A wikilink shows only its alias, if it has one.
  const target = item.type === "wikilink" ? text.slice(item.innerFrom, item.innerTo).indexOf("|") + 1 : 0;
  return [
    { from: item.from, to: textStart(text, item) + target },
    { from: item.innerTo, to: item.to },
  ];
}

/** Where a token's text starts, which in a highlight is after the colour. */
export function textStart(text: string, token: Token): number {
  return token.innerFrom + (token.type === "highlight" ? (emojiColorAt(text, token.innerFrom)?.length ?? 0) : 0);
}

function decodeEntities(text: string): string {
  return text.replace(/&(?:([a-z]{2,4})|#(\d{1,6}));/g, (whole, name?: string, code?: string) =>
    code ? String.fromCodePoint(Number(code)) : (ENTITIES[name ?? ""] ?? whole),
  );
}

/** Inline Markdown as a reader sees it, on one line: `[[Plan|the plan]]` is "the plan". */
export function plainText(markdown: string): string {
  if (!MAY_DIFFER.test(markdown)) return markdown.trim();
  let plain = markdown;
  if (MAY_HOLD_MARKUP.test(markdown)) {
    const source = markdown.includes("<") ? markdown.replace(/<br ?\/?>/gi, " ") : markdown;
    const cuts: Range[] = [];
    for (const item of scanInline(source).tokens) cuts.push(...unseenParts(source, item));
    plain = sliceWithout(source, { from: 0, to: source.length }, cuts);
  }
  if (plain.includes("&")) plain = decodeEntities(plain);
  plain = plain.replace(/\s{2,}|[\n\t]/g, " ").trim();
  return plain === markdown ? markdown : plain;
}
