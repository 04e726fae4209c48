// CriticMarkup, as far as Inkmark has to know it to leave it whole.
import type { Range } from "../text/ranges";
import { opaqueRanges } from "./annotations";
import type { Delimited, Token } from "./types";

const DELIMITER = /\{(?:\+\+|--|~~|==|>>)|(?:\+\+|--|~~|==|<<)\}|~>/g;
const CLOSERS: Record<string, string> = { "{++": "++}", "{--": "--}", "{~~": "~~}", "{==": "==}", "{>>": "<<}" };

/** A change may cross paragraphs, so these count even when their partner is not in the block. */
const OF_A_CHANGE = /\+\+|--|~~/;

export interface CriticMarkup {
  /** In order. */
  delimiters: readonly Range[];
  /** Each `{>>…<<}`, in order. */
  comments: readonly Delimited[];
}

const NONE: CriticMarkup = { delimiters: [], comments: [] };

/** What looks like a delimiter, outside code, math, addresses, comments and the closers of annotations. */
function candidates(text: string, tokens: readonly Token[]): Range[] {
  const matches = [...text.matchAll(DELIMITER)];
  if (matches.length === 0) return [];
  const opaque = opaqueRanges(tokens);
  const annotationEnds = new Set(tokens.filter(({ type }) => type === "annotation").map(({ to }) => to));
  const found: Range[] = [];
  let next = 0;
  for (const { 0: source, index: from } of matches) {
    while (next < opaque.length && opaque[next]!.to <= from) next++;
    const isOpaque = next < opaque.length && opaque[next]!.from <= from;
    if (!isOpaque && !annotationEnds.has(from + source.length)) found.push({ from, to: from + source.length });
  }
  return found;
}

/** The CriticMarkup in one block's content. It does not nest. */
export function findCriticMarkup(text: string, tokens: readonly Token[]): CriticMarkup {
  if (!text.includes("{") && !text.includes("}")) return NONE;
  const all = candidates(text, tokens);
  const sourceOf = ({ from, to }: Range): string => text.slice(from, to);
  const lastOfKind = new Map(all.map((range, index) => [sourceOf(range), index]));
  const delimiters: Range[] = [];
  const comments: Delimited[] = [];
  let open: Range | null = null;
  for (const [index, range] of all.entries()) {
    const source = sourceOf(range);
    if (open && source === CLOSERS[sourceOf(open)]) {
      delimiters.push(range);
      if (source === "<<}") comments.push({ from: open.from, innerFrom: open.to, innerTo: range.from, to: range.to });
      open = null;
    } else if (open) {
      if (source === "~>" && sourceOf(open) === "{~~") delimiters.push(range);
    } else if ((lastOfKind.get(CLOSERS[source] ?? "") ?? -1) > index) {
      delimiters.push(range);
      open = range;
    } else if (OF_A_CHANGE.test(source) || (source === "~>" && (lastOfKind.has("{~~") || lastOfKind.has("~~}")))) {
      delimiters.push(range);
    }
  }
  return { delimiters, comments };
}

/** A highlight with the braces that CriticMarkup puts around it, if it has them. */
export function withCriticBraces(text: string, { from, to }: Range): Range {
  const isBraced = text.startsWith("{==", from - 1) && from > 0 && text[to] === "}" && text[from - 2] !== "\\";
  return isBraced ? { from: from - 1, to: to + 1 } : { from, to };
}
