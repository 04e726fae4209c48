// Writes one paragraph of a mark or comment into an export. Markup that is whole and harmless is kept, links are led
// back to their targets, and everything else is escaped. The result is parsed again, and if it does not read as it was
// meant to, the paragraph is written as plain text.
import { t } from "../../i18n";
import { calloutLabelLength } from "../syntax/callouts";
import { scanInline } from "../syntax/inline";
import type { Token, TokenType } from "../syntax/types";
import { sliceWithout, type Range } from "../text/ranges";
import { ALL_PAIRS, closedUrl, escapeRange, guardLineStart, inertCode, isBareUrl, onOneLine, runsOn } from "./escape";
import { isInlineTag, tagsToKeep } from "./html-tags";
import * as links from "./links";

/** Where a piece of text comes from. */
export interface Origin {
  /** A reader of the note saw it rendered. If not, nothing in it may start to load, run or count now. */
  seen: boolean;
  relink: links.Relink;
  /** The target of a reference link. */
  definition(label: string): links.Destination | null;
  /** The label under which the export holds one of the note's footnotes. */
  footnote(label: string): string | null;
}

/** Tokens that say nothing about whether the result reads as it was meant to. */
const UNCHECKED = new Set<TokenType>(["escape", "mark-element"]);
const TASK_BOX = /^\[.\]$/u;
/** How much of the text after an address is looked at, to tell whether the address ends there. */
const URL_LOOKAHEAD = 20;

/**
 * @param origin Null for text that is not Markdown, in which only addresses stay links.
 * @param paired Those of `*`, `_` and `$` that must be escaped, since they could find a partner nearby.
 */
export function writeParagraph(source: string, origin: Origin | null, paired: string): string {
  const text = origin?.seen ? withoutUnseen(source) : source;
  const writer = new ParagraphWriter(text, origin, paired);
  const written = guardLines(writer.write());
  const found = scanInline(written).tokens.filter((token) => !UNCHECKED.has(token.type));
  const isAsMeant = found.map((token) => token.type).join() === writer.meant.join() && !written.includes("<%");
  return isAsMeant
    ? written
    : guardLines(escapeRange(text, { from: 0, to: text.length }, { paired: ALL_PAIRS, literal: !origin }));
}

function guardLines(text: string): string {
  const lines = text.split("\n").map((line) => guardLineStart(line.trim()));
  return lines.filter((line) => line !== "").join("\n");
}

/** Drops comments, the delimiters of inner annotations, and tags whose other half lies outside the mark. */
function withoutUnseen(text: string): string {
  const { tokens } = scanInline(text);
  const kept = tagsToKeep(text, tokens, true);
  const cuts = tokens.flatMap((token): Range[] => {
    const { type, from, to, innerFrom, innerTo } = token;
    if (type === "annotation")
      return [
        { from, to: innerFrom },
        { from: innerTo, to },
      ];
    const isLoneTag = type === "html" && !kept.has(token) && isInlineTag(text.slice(from, to));
    return isLoneTag || type === "comment" || type === "html-comment" ? [token] : [];
  });
  return sliceWithout(text, { from: 0, to: text.length }, cuts);
}

class ParagraphWriter {
  /** The constructs that were written, in order. */
  readonly meant: TokenType[] = [];
  readonly #tokens: Token[];
  readonly #tags: Set<Token>;
  #next = 0;
  #inLink = false;

  constructor(
    private readonly text: string,
    private readonly origin: Origin | null,
    private readonly paired: string,
  ) {
    this.#tokens = scanInline(text).tokens.filter((token) => origin !== null || isBareUrl(token));
    this.#tags = tagsToKeep(text, this.#tokens, origin?.seen ?? false);
  }

  write(): string {
    return this.#range(0, this.text.length);
  }

  #range(from: number, to: number): string {
    let written = "";
    let at = from;
    while (this.#next < this.#tokens.length && this.#tokens[this.#next]!.from < to) {
      const token = this.#tokens[this.#next]!;
      this.#next++;
      const markup = token.from >= at && token.to <= to ? this.#markup(token) : null;
      if (markup === null) continue;
      written += this.#escaped(at, token.from) + markup;
      at = token.to;
    }
    return written + this.#escaped(at, to);
  }

  #escaped(from: number, to: number): string {
    return escapeRange(this.text, { from, to }, { paired: this.paired, literal: !this.origin, inLink: this.#inLink });
  }

  /** A construct as the export spells it, or null if its delimiters are to show as text. */
  #markup(token: Token): string | null {
    const { text, origin } = this;
    if (token.type === "url") return this.#url(token);
    if (!origin) return null;
    const source = text.slice(token.from, token.to);
    const inner = text.slice(token.innerFrom, token.innerTo);
    const opener = text.slice(token.from, token.innerFrom);
    const closer = text.slice(token.innerTo, token.to);
    switch (token.type) {
      case "escape":
        return inner === "\n" || inner === "<" ? this.#escaped(token.innerFrom, token.to) : source;
      case "code":
        return opener.startsWith("`") ? this.#kept("code", opener + inertCode(onOneLine(inner)) + closer) : null;
      case "math":
        return this.#kept("math", onOneLine(source).replaceAll("<%", "< %"));
      case "tag":
        return origin.seen ? this.#kept("tag", source) : null;
      case "html":
        return this.#tags.has(token) ? this.#kept("html", onOneLine(source)) : null;
      case "highlight":
      case "strong":
      case "emphasis":
      case "strikethrough":
      case "inline-footnote":
        if (inner === "") return null;
        this.meant.push(token.type);
        return opener + this.#range(token.innerFrom, token.innerTo) + closer;
      case "footnote": {
        const label = origin.footnote(inner);
        return label === null ? null : this.#kept("footnote", `[^${label}]`);
      }
      case "wikilink":
        return this.#wikilink(inner, opener.startsWith("!"), origin);
      case "link":
      case "image":
        return this.#link(token, links.readDestination(closer.slice("](".length, -1)), origin);
      case "brackets":
        return this.#brackets(token, origin);
      default:
        return null;
    }
  }

  #kept(type: TokenType, markup: string): string {
    this.meant.push(type);
    return markup;
  }

  #url({ from, to, innerFrom }: Token): string | null {
    const source = this.text.slice(from, to);
    if (innerFrom > from) return /^<(?:[%!?]|javascript:)|.</i.test(source) ? null : this.#kept("url", source);
    return this.#kept("url", runsOn(this.text.slice(to, to + URL_LOOKAHEAD)) ? closedUrl(source) : source);
  }

  #wikilink(inner: string, isEmbed: boolean, origin: Origin): string | null {
    if (inner.includes("<%")) return null;
    const embeds = isEmbed && origin.seen;
    const fate = embeds ? "stays" : "becomes-link";
    const { path, subpath, alias } = links.moveWikilink(inner, origin.relink, isEmbed ? fate : "none");
    const sign = embeds ? "!" : "";
    if (!links.NOT_IN_WIKILINK.test(path))
      return this.#kept("wikilink", `${sign}[[${path}${subpath}${alias === null ? "" : `|${alias}`}]]`);
    return this.#kept(embeds ? "image" : "link", sign + links.encodedLink(alias ?? path + subpath, path + subpath));
  }

  #link(token: Token, destination: links.Destination, origin: Origin): string | null {
    const { text } = this;
    const isImage = text[token.from] === "!";
    if (!origin.seen && links.runsScript(destination)) return null;
    const target = links.writeDestination(destination, origin.relink);
    if (isImage && origin.seen) {
      // A picture's description is not Markdown, so what the scanner found in it is passed over.
      while ((this.#tokens[this.#next]?.from ?? Infinity) < token.to) this.#next++;
      const description = onOneLine(text.slice(token.innerFrom, token.innerTo)).replaceAll("<%", "&lt;%");
      return this.#kept("image", `![${description}](${target})`);
    }
    if (this.#inLink) return null;
    this.meant.push("link");
    const words = this.#label(token);
    // Without words, a picture that became a link could not be seen.
    return `[${words === "" && isImage ? t("image") : words}](${target})`;
  }

  #brackets(token: Token, origin: Origin): string | null {
    const { text } = this;
    const label = text.slice(token.innerTo + "][".length, token.to - 1) || text.slice(token.innerFrom, token.innerTo);
    const destination = origin.definition(label);
    if (destination) return this.#link(token, destination, origin);
    // Brackets that lead nowhere, as in "[sic]", are ordinary text and may stay bare.
    const source = text.slice(token.from, token.to);
    const isAlone = source.startsWith("[") && token.to === token.innerTo + 1 && text[token.to] !== "[";
    const startsLine = token.from === 0 || text[token.from - 1] === "\n";
    if (!isAlone) return null;
    // At the start of a line they could be read as a task's box or a callout's label.
    if (startsLine && (TASK_BOX.test(source) || calloutLabelLength(onOneLine(source), 0) > 0)) return null;
    this.meant.push("brackets");
    return `[${this.#label(token)}]`;
  }

  #label({ innerFrom, innerTo }: Token): string {
    const wasInLink = this.#inLink;
    this.#inLink = true;
    const label = this.#range(innerFrom, innerTo);
    this.#inLink = wasInLink;
    return label;
  }
}
