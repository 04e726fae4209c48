// Obsidian knows nothing of annotations, so they may straddle its emphasis. They are paired here,
// after its own constructs are known.
import type { Range } from "../text/ranges";
import { IDENTIFIER, type Spelling } from "./identifier";
import { holdsMarkdown, token, withTokens } from "./token";
import type { Token } from "./types";

const OPENER = String.raw`<=\\?<${IDENTIFIER}>|\{=\{${IDENTIFIER}\}`;
const OPENER_HERE = new RegExp(OPENER, "uy");

const CLOSER_LENGTH = 2;

/** Where the opener ends whose `=` stands at an offset, or -1. */
function openerEnd(text: string, equals: number): number {
  const before = text[equals - 1];
  if (before !== "<" && before !== "{") return -1;
  OPENER_HERE.lastIndex = equals - 1;
  return OPENER_HERE.test(text) ? OPENER_HERE.lastIndex : -1;
}

/** The next opener or closer. Each holds an `=`, and finding that is far quicker than trying a regex at every place. */
function nextDelimiter(text: string, from: number): Range | null {
  for (let equals = text.indexOf("=", from); equals !== -1; equals = text.indexOf("=", equals + 1)) {
    const to = equals > from ? openerEnd(text, equals) : -1;
    if (to !== -1) return { from: equals - 1, to };
    if (text[equals + 1] === ">" || text[equals + 1] === "}") return { from: equals, to: equals + CLOSER_LENGTH };
  }
  return null;
}

/** Where the first thing that looks like an opener starts, or -1. */
export function firstOpener(text: string): number {
  for (let equals = text.indexOf("=", 1); equals !== -1; equals = text.indexOf("=", equals + 1))
    if (openerEnd(text, equals) !== -1) return equals - 1;
  return -1;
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

function pairAnnotations(text: string, tokens: readonly Token[], first: number): Token[] {
  const opaque = opaqueRanges(tokens);
  const found: Token[] = [];
  const open: (Range & { spelling: Spelling })[] = [];
  const waiting = { angle: 0, brace: 0 };
  let next = 0;
  let resume = first;
  for (let range = nextDelimiter(text, resume); range; range = nextDelimiter(text, resume)) {
    const at = range.from;
    const spelling = text[range.to - 1] === ">" ? "angle" : "brace";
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

export function withAnnotations(text: string, tokens: Token[], first: number): Token[] {
  const annotations = first === -1 ? [] : pairAnnotations(text, tokens, first);
  return annotations.length === 0 ? tokens : withoutOpenerParts(withTokens(tokens, annotations));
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
