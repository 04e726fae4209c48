import { emojiColorAt } from "./colors";
import { scanInline } from "./inline";
import type { Range, Token } from "./types";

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

/** What is left of `range` without the cuts, which may overlap and come in any order. */
export function subtract(range: Range, cuts: readonly Range[]): Range[] {
  const kept: Range[] = [];
  let at = range.from;
  for (const cut of [...cuts].sort((a, b) => a.from - b.from)) {
    if (cut.from > at && at < range.to) kept.push({ from: at, to: Math.min(cut.from, range.to) });
    at = Math.max(at, cut.to);
  }
  if (at < range.to) kept.push({ from: at, to: range.to });
  return kept;
}

export function sliceWithout(text: string, range: Range, cuts: readonly Range[]): string {
  if (cuts.length === 0) return text.slice(range.from, range.to);
  return subtract(range, cuts).reduce((kept, { from, to }) => kept + text.slice(from, to), "");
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
