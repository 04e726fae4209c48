// Obsidian knows nothing of annotations, so they may straddle its emphasis. They are paired here,
// after its own constructs are known.
import type { Range } from "../text/ranges";
import { IDENTIFIER, type Spelling } from "./identifier";
import { holdsMarkdown, token, withTokens } from "./token";
import type { Token } from "./types";

const OPENER = String.raw`<=\\?<${IDENTIFIER}>|\{=\{${IDENTIFIER}\}`;
const SIGN = new RegExp(`(?=(${OPENER}|=[>}]))`, "gu");

const CLOSER_LENGTH = 2;

/** What looks like an opener or a closer, in order. They may overlap. */
export function annotationSigns(text: string): readonly Range[] {
  if (!/<=|\{=/.test(text)) return [];
  const signs = Array.from(text.matchAll(SIGN), ({ 1: sign, index }) => ({ from: index, to: index + sign!.length }));
  const first = signs.findIndex(({ from, to }) => to - from > CLOSER_LENGTH);
  return first === -1 ? [] : signs.slice(first);
}

/** The parts of tokens in which a delimiter is only text, in order. */
export function opaqueRanges(tokens: readonly Token[]): Range[] {
  const ranges: Range[] = [];
  for (const item of tokens) {
    if (item.type === "link") ranges.push({ from: item.innerTo, to: item.to });
    else if (!holdsMarkdown(item)) ranges.push(item);
  }
  return ranges.length > 1 ? ranges.sort((a, b) => a.from - b.from) : ranges;
}

function pairAnnotations(text: string, tokens: readonly Token[], signs: readonly Range[]): Token[] {
  const opaque = opaqueRanges(tokens);
  const found: Token[] = [];
  const open: (Range & { spelling: Spelling })[] = [];
  const waiting = { angle: 0, brace: 0 };
  let next = 0;
  let resume = 0;
  for (const range of signs) {
    const at = range.from;
    if (at < resume) continue;
    const spelling = text.charAt(range.to - 1) === ">" ? "angle" : "brace";
    resume = range.to;
    while (next < opaque.length && opaque[next]!.to <= at) next++;
    if (next < opaque.length && opaque[next]!.from < at) {
      resume = at + 1;
    } else if (range.to - at > CLOSER_LENGTH) {
      open.push({ from: at, to: range.to, spelling });
      waiting[spelling]++;
    } else if (waiting[spelling] > 0 && !text.startsWith(" => ", at - 1)) {
      // Openers of the other spelling that were never closed inside this one are plain text.
      let opener;
      do {
        opener = open.pop()!;
        waiting[opener.spelling]--;
      } while (opener.spelling !== spelling);
      found.push(token("annotation", opener.from, at + CLOSER_LENGTH, opener.to - opener.from, CLOSER_LENGTH));
    }
  }
  return found;
}

/** Drops what Markdown made of an opener: its backslash, or the tag that `<=<mark>` seems to hold. */
function withoutOpenerParts(tokens: Token[]): Token[] {
  let textFrom = 0;
  return tokens.filter((item) => {
    if (item.type === "annotation") textFrom = item.innerFrom;
    return item.type === "annotation" || item.to > textFrom;
  });
}

export function withAnnotations(text: string, tokens: Token[], signs: readonly Range[]): Token[] {
  if (signs.length === 0) return tokens;
  return withoutOpenerParts(withTokens(tokens, pairAnnotations(text, tokens, signs)));
}

/**
 * The annotations whose text ends in a bare URL. Obsidian does not know that their closer ends it, and takes the
 * closer into the link, along with whatever touches that.
 */
export function annotationsEndingInUrl(text: string, tokens: readonly Token[]): Token[] {
  const byEnd = new Map(tokens.map((item) => [item.to, item]));
  return tokens.filter(({ type, innerTo }) => {
    if (type !== "annotation") return false;
    let end = innerTo;
    while (!byEnd.has(end) && "!*,.:?_~)".includes(text[end - 1]!)) end--;
    const last = byEnd.get(end);
    return last?.type === "url" && last.from === last.innerFrom;
  });
}
