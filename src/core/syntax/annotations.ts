// Obsidian knows nothing of annotations, so they may straddle its emphasis. They are paired here,
// after its own constructs are known.
import type { Range } from "../text/ranges";
import { IDENTIFIER } from "./identifier";
import { byStart, holdsMarkdown, token } from "./token";
import type { Token } from "./types";

const OPENER = String.raw`<=\\?<${IDENTIFIER}>|\{=\{${IDENTIFIER}\}`;
const FIRST_OPENER = new RegExp(OPENER, "u");
const DELIMITER = new RegExp(`${OPENER}|=[>}]`, "gu");

type Closer = "=>" | "=}";
const CLOSER_LENGTH = 2;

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

function pairAnnotations(text: string, tokens: readonly Token[]): Token[] {
  const opaque = opaqueRanges(tokens);
  const found: Token[] = [];
  const open: (Range & { closer: Closer })[] = [];
  const waiting = { "=>": 0, "=}": 0 };
  let next = 0;
  DELIMITER.lastIndex = 0;
  for (let match = DELIMITER.exec(text); match; match = DELIMITER.exec(text)) {
    const { 0: delimiter, index: at } = match;
    while (next < opaque.length && opaque[next]!.to <= at) next++;
    if (next < opaque.length && opaque[next]!.from < at) {
      DELIMITER.lastIndex = at + 1;
    } else if (delimiter.length > CLOSER_LENGTH) {
      const closer = delimiter.startsWith("<") ? "=>" : "=}";
      open.push({ from: at, to: at + delimiter.length, closer });
      waiting[closer]++;
    } else if (waiting[delimiter as Closer] > 0 && !text.startsWith(" => ", at - 1)) {
      // Openers of the other spelling that were never closed inside this one are plain text.
      let opener;
      do {
        opener = open.pop()!;
        waiting[opener.closer]--;
      } while (opener.closer !== delimiter);
      found.push(token("annotation", opener.from, at + CLOSER_LENGTH, opener.to - opener.from, CLOSER_LENGTH));
    }
  }
  return found;
}

/** Drops what Markdown made of an opener: its backslash, or the tag that `<=<mark>` seems to hold. */
function withoutOpenerParts(tokens: Token[]): Token[] {
  let openerEnd = 0;
  return tokens.filter((item) => {
    if (item.type === "annotation") openerEnd = item.innerFrom;
    return item.type === "annotation" || item.to > openerEnd;
  });
}

export function withAnnotations(text: string, tokens: Token[]): Token[] {
  const annotations = text.includes("=>") || text.includes("=}") ? pairAnnotations(text, tokens) : [];
  return annotations.length === 0 ? tokens : withoutOpenerParts([...annotations, ...tokens].sort(byStart));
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
