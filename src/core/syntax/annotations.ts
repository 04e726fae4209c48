// Obsidian knows nothing of annotations and `<mark>` pairs, so they may straddle its emphasis. They are paired here,
// after its own constructs are known.
import type { Range } from "../text/ranges";
import { IDENTIFIER } from "./identifier";
import { holdsMarkdown, token } from "./token";
import type { Token } from "./types";

const OPENER = String.raw`<=\\?<${IDENTIFIER}>|\{=\{${IDENTIFIER}\}`;
const FIRST_OPENER = new RegExp(OPENER, "u");
const DELIMITER = new RegExp(`${OPENER}|=[>}]`, "gu");

type Closer = "=>" | "=}";

/** Where the first thing that looks like an opener starts, or -1. */
export function firstOpener(text: string): number {
  return text.includes("=") ? text.search(FIRST_OPENER) : -1;
}

/** The parts of tokens in which a delimiter is only text, in order. */
export function opaqueRanges(tokens: readonly Token[]): Range[] {
  const ranges: Range[] = [];
  for (const item of tokens) {
    if (item.type === "link") ranges.push({ from: item.innerTo, to: item.to });
    else if (!holdsMarkdown(item)) ranges.push(item);
  }
  return ranges.sort((a, b) => a.from - b.from);
}

export function pairAnnotations(text: string, tokens: readonly Token[]): Token[] {
  const opaque = opaqueRanges(tokens);
  const found: Token[] = [];
  const open: (Range & { closer: Closer })[] = [];
  const waiting = { "=>": 0, "=}": 0 };
  let next = 0;
  DELIMITER.lastIndex = 0;
  for (let match; (match = DELIMITER.exec(text));) {
    const { 0: delimiter, index: at } = match;
    while (next < opaque.length && opaque[next]!.to <= at) next++;
    if (next < opaque.length && opaque[next]!.from < at) {
      DELIMITER.lastIndex = at + 1;
    } else if (delimiter.length > 2) {
      const closer = delimiter.startsWith("<") ? "=>" : "=}";
      open.push({ from: at, to: at + delimiter.length, closer });
      waiting[closer]++;
    } else if (waiting[delimiter as Closer] > 0 && !text.startsWith(" => ", at - 1)) {
      let opener;
      do {
        opener = open.pop()!;
        waiting[opener.closer]--;
      } while (opener.closer !== delimiter);
      found.push(token("annotation", opener.from, at + 2, opener.to - opener.from, 2));
    }
  }
  return found;
}

export function pairMarkElements(text: string, tokens: readonly Token[]): Token[] {
  const found: Token[] = [];
  const open: Token[] = [];
  for (const tag of tokens) {
    const slash = tag.type === "html" ? /^<(\/?)mark[\s>]/i.exec(text.slice(tag.from, tag.from + 7))?.[1] : undefined;
    if (slash === "") open.push(tag);
    const opener = slash === "/" ? open.pop() : undefined;
    if (opener) found.push(token("mark-element", opener.from, tag.to, opener.to - opener.from, tag.to - tag.from));
  }
  return found;
}

/**
 * The annotations whose text ends in a bare URL. Obsidian does not know that their closer ends it, and takes the
 * closer into the link, along with whatever touches that.
 */
export function annotationsEndingInUrl(text: string, tokens: readonly Token[]): Token[] {
  if (!tokens.some(({ type }) => type === "url")) return [];
  const byEnd = new Map(tokens.map((item) => [item.to, item]));
  return tokens.filter(({ type, innerTo }) => {
    if (type !== "annotation") return false;
    let end = innerTo;
    while (!byEnd.has(end) && "!*,.:?_~)".includes(text[end - 1]!)) end--;
    const last = byEnd.get(end);
    return last?.type === "url" && last.from === last.innerFrom;
  });
}
