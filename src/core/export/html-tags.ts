// Which HTML tags may stay tags in an export. Any other is shown as text.
import type { Token } from "../syntax/types";

const FORMATTING = "b i u s em strong sub sup kbd mark small del ins".split(" ");
/** With attributes a tag can load, link or hide something, so only one that a reader already saw may have them. */
const ONLY_IF_SEEN = "span font a abbr cite q code var samp big ruby rt rp bdi time img wbr".split(" ");
const EMPTY_ELEMENTS = ["br", "img", "wbr"];

function nameOf(tag: string): string {
  return /^<\/?([a-z][a-z\d-]*)/i.exec(tag)?.[1]?.toLowerCase() ?? "";
}

/** Whether a tag formats a few words, so that a reader saw its effect and not the tag. */
export function isInlineTag(tag: string): boolean {
  const name = nameOf(tag);
  return name === "br" || FORMATTING.includes(name) || ONLY_IF_SEEN.includes(name);
}

function isAllowed(tag: string, seen: boolean): boolean {
  if (!isInlineTag(tag) || tag.includes("<%")) return false;
  return seen || (!ONLY_IF_SEEN.includes(nameOf(tag)) && /^<\/?\w+ ?\/?>$/.test(tag));
}

/** The tags among these tokens that are allowed and that leave no element open. */
export function tagsToKeep(text: string, tokens: readonly Token[], seen: boolean): Set<Token> {
  const kept = new Set<Token>();
  const open: { name: string; token: Token }[] = [];
  for (const token of tokens) {
    const tag = token.type === "html" ? text.slice(token.from, token.to) : "";
    if (!isAllowed(tag, seen)) continue;
    const name = nameOf(tag);
    if (EMPTY_ELEMENTS.includes(name)) kept.add(token);
    else if (!tag.startsWith("</")) open.push({ name, token });
    else if (open.at(-1)?.name === name) kept.add(open.pop()!.token).add(token);
  }
  return kept;
}
