import { sliceWithout, type Range } from "../text/ranges";
import { emojiColorAt } from "./colors";
import { scanInline } from "./inline";
import type { Token } from "./types";

const MAY_HOLD_MARKUP = /[\\<*_`$[{]|==|%%|~~/;
const MAY_DIFFER = /[\\<*_`$[{&\n\t]|==|%%|~~|\s\s/;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };

/** The parts of a token that a reader does not see. */
export function unseenParts(text: string, item: Token): Range[] {
  const opener = { from: item.from, to: item.innerFrom };
  const closer = { from: item.innerTo, to: item.to };
  switch (item.type) {
    case "comment":
    case "html-comment":
    case "html":
    case "footnote":
    case "inline-footnote":
      return [item];
    case "brackets":
    case "tag":
      return [];
    case "wikilink":
      opener.to += text.slice(item.innerFrom, item.innerTo).indexOf("|") + 1;
      return [opener, closer];
    case "highlight":
      opener.to += emojiColorAt(text, item.innerFrom)?.length ?? 0;
      return [opener, closer];
    default:
      return [opener, closer];
  }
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
