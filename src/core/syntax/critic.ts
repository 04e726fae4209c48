// The CriticMarkup in one block. Changes may cross blocks, so those that stay open here are paired in critic-changes.ts.
import type { Range } from "../text/ranges";
import { opaqueRanges } from "./annotations";
import { type CriticDelimiter, delimitersIn } from "./critic-delimiters";
import { ATTRIBUTES, metadataEnd, trailerEnd } from "./critic-metadata";
import type { Delimited, MarkPlace, Token } from "./types";

const HIGHLIGHT_OPENER = new RegExp(String.raw`^\{(?:${ATTRIBUTES})?$`);
const LONGEST_ATTRIBUTES = 400;

/** A change. An opener reaches to the end of any metadata, so `innerFrom` is where the text starts. */
export interface CriticChange extends Delimited {
  /** Where a replacement's `~>` stands, else -1. */
  arrow: number;
  sign: string;
}

export interface CriticMarkup {
  /** In order. A change may cross blocks, so its delimiters count even when their partner is not here. */
  delimiters: readonly Range[];
  /** Each `{>>…<<}`, in order. */
  comments: readonly Delimited[];
  /** The delimiters of changes, of a padded highlight, and of a comment or a highlight whose other end is not in this block. */
  toPair: readonly CriticDelimiter[];
}

const NONE: CriticMarkup = { delimiters: [], comments: [], toPair: [] };

export const isOfChange = ({ sign }: { sign: string }): boolean => sign !== "==" && sign !== ">>";

/** A bare address runs on to the next space, through any delimiter that ends it. */
export const hidesDelimiters = ({ type, from, innerFrom }: Token): boolean => type !== "url" || from < innerFrom;

/** What looks like a delimiter, outside code, math, link targets, comments and the closers of annotations. */
function candidates(text: string, tokens: readonly Token[]): CriticDelimiter[] {
  const matches = delimitersIn(text);
  if (matches.length === 0) return [];
  const opaque = opaqueRanges(tokens.filter(hidesDelimiters));
  const annotationEnds = new Set(tokens.filter(({ type }) => type === "annotation").map(({ to }) => to));
  const found: CriticDelimiter[] = [];
  let next = 0;
  for (const delimiter of matches) {
    const { from, to } = delimiter;
    while (next < opaque.length && opaque[next]!.to <= from) next++;
    const isOpaque = next < opaque.length && opaque[next]!.from <= from;
    if (isOpaque || annotationEnds.has(to) || from < (found.at(-1)?.to ?? 0)) continue;
    found.push(delimiter);
  }
  return found;
}

const isPadded = (inner: string): boolean => inner.trim() !== "" && inner.trim() !== inner;

/** What an opener and its closer enclose. A doubled brace counts only if both have one. Metadata may follow the closer. */
export function enclosed(text: string, opener: Range, closer: Range): Delimited {
  const opensTwice = text[opener.from + 1] === "{";
  const closesTwice = opensTwice && text[closer.to] === "}";
  return {
    from: opener.from + Number(opensTwice && !closesTwice),
    to: closesTwice ? closer.to + 1 : trailerEnd(text, closer.to),
    innerFrom: opener.to,
    innerTo: closer.from,
  };
}

/** The CriticMarkup in one block's content. In a comment, every delimiter is text. */
export function findCriticMarkup(text: string, tokens: readonly Token[]): CriticMarkup {
  const all = candidates(text, tokens);
  if (all.length === 0) return NONE;
  const lastCloser = new Map(all.filter(({ role }) => role === "closer").map(({ sign, from }) => [sign, from]));
  const hasReplacement = all.some(({ role, sign }) => sign === "~~" && role !== "arrow");
  const delimiters: Range[] = [];
  const comments: Delimited[] = [];
  const toPair: CriticDelimiter[] = [];
  const open = new Map<string, CriticDelimiter>();
  for (const delimiter of all) {
    const { role, sign, from } = delimiter;
    if (open.has(">>") && sign !== ">>") continue;
    const opener = open.get(sign);
    if (isOfChange(delimiter)) {
      toPair.push(delimiter);
      if (role !== "arrow" || hasReplacement) delimiters.push(delimiter);
    } else if (opener && role === "closer") {
      const pair = enclosed(text, opener, delimiter);
      delimiters.push({ from: pair.from, to: pair.innerFrom }, { from, to: pair.to });
      if (sign === ">>") comments.push(pair);
      // Obsidian takes no `==` with a space inside it for a delimiter, so the tokenizer has not found this highlight.
      else if (isPadded(text.slice(pair.innerFrom, pair.innerTo))) toPair.push(opener, delimiter);
      open.delete(sign);
    } else if (!opener && role === "opener" && (lastCloser.get(sign) ?? -1) > from) open.set(sign, delimiter);
    else if (!opener) toPair.push(delimiter);
  }
  return {
    delimiters: delimiters.sort((a, b) => a.from - b.from),
    comments,
    toPair: toPair.sort((a, b) => a.from - b.from),
  };
}

/** Where a highlight's colour or text starts: after any JSON that signs it. */
export function afterMetadata(text: string, { from, to, innerFrom, innerTo }: Delimited): number {
  const isBraced = text.charAt(from - 1) === "{" && text.charAt(to) === "}";
  return isBraced ? Math.min(metadataEnd(text, innerFrom), innerTo) : innerFrom;
}

/** A highlight with the braces that CriticMarkup puts around it, and any attributes, if it has them. */
export function withCriticBraces(text: string, { from, to }: Range): Range {
  if (text[to] !== "}" || from === 0 || !text.startsWith("==", from)) return { from, to };
  const before = text[from - 1] === "{" ? "{" : text.slice(Math.max(0, from - LONGEST_ATTRIBUTES), from);
  const opener = before.slice(Math.max(0, before.lastIndexOf("{")));
  const start = from - opener.length;
  if (!HIGHLIGHT_OPENER.test(opener) || text[start - 1] === "\\") return { from, to };
  const doubled = Number(opener.length > 1 && text[start - 1] === "{" && text[to + 1] === "}");
  return { from: start - doubled, to: doubled ? to + 2 : trailerEnd(text, to + 1) };
}

/** The opener and the closer of a mark that is written in CriticMarkup, each with its metadata. None for another mark. */
export function ownCriticMarkup(text: string, mark: MarkPlace): Range[] {
  const { from, to } = withCriticBraces(text, mark);
  const isCritic = ["critic", "change", "braces"].includes(mark.form) || from < mark.from;
  return isCritic
    ? [
        { from, to: mark.textFrom },
        { from: mark.innerTo, to },
      ]
    : [];
}
