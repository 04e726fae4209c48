// The CriticMarkup in one block. Changes may cross blocks, so those that stay open here are paired in critic-changes.ts.
import type { Range } from "../text/ranges";
import { opaqueRanges } from "./annotations";
import { ATTRIBUTES, metadataEnd } from "./critic-metadata";
import type { Delimited, Token } from "./types";

const DELIMITER = new RegExp(String.raw`\{(?:\{?${ATTRIBUTES})?(\+\+|--|~~|==|>>)|(\+\+|--|~~|==|<<)\}|~>`, "g");
const HIGHLIGHT_OPENER = new RegExp(String.raw`^\{(?:${ATTRIBUTES})?$`);
const ARROW = "~>";
const LONGEST_ATTRIBUTES = 400;

export interface CriticDelimiter extends Range {
  role: "opener" | "arrow" | "closer";
  /** `++`, `--`, `~~`, `==` or `>>`. An arrow has `~~`, and a comment's closer `>>`. */
  sign: string;
}

/** A change. An opener reaches to the end of any metadata, so `innerFrom` is where the text starts. */
export interface CriticChange extends Delimited {
  /** Where a replacement's `~>` stands, else -1. */
  arrow: number;
}

export interface CriticMarkup {
  /** In order. A change may cross blocks, so its delimiters count even when their partner is not here. */
  delimiters: readonly Range[];
  /** Each `{>>…<<}`, in order. */
  comments: readonly Delimited[];
  /** The delimiters of changes, outside comments. */
  ofChanges: readonly CriticDelimiter[];
}

const NONE: CriticMarkup = { delimiters: [], comments: [], ofChanges: [] };

export const isOfChange = ({ sign }: CriticDelimiter): boolean => sign !== "==" && sign !== ">>";

/** A `~>` alone does not count, since only a replacement's first one means anything. */
export function holdsCriticDelimiter(text: string): boolean {
  return [...text.matchAll(DELIMITER)].some(([source]) => source !== ARROW);
}

/** What looks like a delimiter, outside code, math, link targets, comments and the closers of annotations. */
function candidates(text: string, tokens: readonly Token[]): CriticDelimiter[] {
  const matches = [...text.matchAll(DELIMITER)];
  if (matches.length === 0) return [];
  // A bare address runs on to the next space, through any delimiter that ends it.
  const opaque = opaqueRanges(tokens.filter(({ type, from, innerFrom }) => type !== "url" || from < innerFrom));
  const annotationEnds = new Set(tokens.filter(({ type }) => type === "annotation").map(({ to }) => to));
  const found: CriticDelimiter[] = [];
  let next = 0;
  for (const { 0: source, 1: opens, 2: closes, index: from } of matches) {
    while (next < opaque.length && opaque[next]!.to <= from) next++;
    const isOpaque = next < opaque.length && opaque[next]!.from <= from;
    const to = from + source.length;
    if (isOpaque || annotationEnds.has(to) || from < (found.at(-1)?.to ?? 0)) continue;
    if (opens) found.push({ from, to: metadataEnd(text, to), role: "opener", sign: opens });
    else if (closes) found.push({ from, to, role: "closer", sign: closes === "<<" ? ">>" : closes });
    else found.push({ from, to, role: "arrow", sign: "~~" });
  }
  return found;
}

/** What an opener and its closer enclose. A doubled brace counts only if both have one. */
export function enclosed(text: string, opener: Range, closer: Range): Delimited {
  const opensTwice = text[opener.from + 1] === "{";
  const closesTwice = opensTwice && text[closer.to] === "}";
  return {
    from: opener.from + Number(opensTwice && !closesTwice),
    to: closer.to + Number(closesTwice),
    innerFrom: opener.to,
    innerTo: closer.from,
  };
}

/** The CriticMarkup in one block's content. In a comment, every delimiter is text. */
export function findCriticMarkup(text: string, tokens: readonly Token[]): CriticMarkup {
  if (!text.includes("{") && !text.includes("}") && !text.includes(ARROW)) return NONE;
  const all = candidates(text, tokens);
  const lastCloser = new Map(all.filter(({ role }) => role === "closer").map(({ sign, from }) => [sign, from]));
  const hasReplacement = all.some(({ role, sign }) => sign === "~~" && role !== "arrow");
  const delimiters: Range[] = [];
  const comments: Delimited[] = [];
  const ofChanges: CriticDelimiter[] = [];
  const open = new Map<string, CriticDelimiter>();
  for (const delimiter of all) {
    const { role, sign, from } = delimiter;
    if (open.has(">>") && sign !== ">>") continue;
    const opener = open.get(sign);
    if (isOfChange(delimiter)) {
      ofChanges.push(delimiter);
      if (role !== "arrow" || hasReplacement) delimiters.push(delimiter);
    } else if (opener && role === "closer") {
      const pair = enclosed(text, opener, delimiter);
      delimiters.push({ from: pair.from, to: pair.innerFrom }, { from, to: pair.to });
      if (sign === ">>") comments.push(pair);
      open.delete(sign);
    } else if (!opener && role === "opener" && (lastCloser.get(sign) ?? -1) > from) open.set(sign, delimiter);
  }
  return { delimiters: delimiters.sort((a, b) => a.from - b.from), comments, ofChanges };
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
  return { from: start - doubled, to: to + 1 + doubled };
}
