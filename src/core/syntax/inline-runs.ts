// Inline Markdown as a reader sees it: a flat list of runs, each with one look. Marks may straddle emphasis, so it is no tree.
// `a **b [[C|d]]**` is "a ", then "b " in strong, then "d" in strong with a link to C.
import { emojiColorAt } from "./colors";
import { afterMetadata } from "./critic";
import { decodeEntities } from "./entities";
import { attributeOf } from "./html";
import { INLINE_OPENERS, scanInline } from "./inline";
import { MARK_SPELLINGS } from "./kinds";
import { embedName, linkTarget, splitWikilink, targetOfAddress, urlTarget, type LinkTarget } from "./link-targets";
import { TOKEN_TRAITS } from "./token";
import type { Token, TokenType } from "./types";

const TEXT_STYLES = ["strong", "b", "em", "i", "del", "s", "u", "mark", "sub", "sup", "code", "kbd"] as const;
/** Named after the HTML element that shows it. These are also the only HTML tags that have any effect. */
export type TextStyle = (typeof TEXT_STYLES)[number];

export interface InlineRun {
  /** The text of `math` is its TeX, of `embed` its name, and of `break` a space. */
  type: "text" | "code" | "math" | "tag" | "embed" | "break";
  text: string;
  styles: readonly TextStyle[];
  link: LinkTarget | null;
}

const STYLES: Partial<Record<TokenType, TextStyle>> = {
  strong: "strong",
  emphasis: "em",
  strikethrough: "del",
  highlight: "mark",
  "mark-element": "mark",
};

/** Everything that a token can start with. */
export const TOKEN_OPENERS = [...INLINE_OPENERS, ...MARK_SPELLINGS.flatMap(({ openers }) => openers)];
const NO_STYLES: readonly TextStyle[] = [];

/** Where a token's text starts, which in a highlight is after the colour. */
export function textStart(text: string, token: Token): number {
  if (token.type !== "highlight") return token.innerFrom;
  const start = afterMetadata(text, token);
  return start + (emojiColorAt(text, start)?.length ?? 0);
}

class RunReader {
  readonly runs: InlineRun[] = [];
  /** How far the source has been read. */
  #at = 0;
  /** The tokens whose text is being read. The one that ends first is the last. */
  readonly #open: Token[] = [];
  /** How many times each style is in force. */
  #depths?: Map<TextStyle, number>;
  #styles = NO_STYLES;
  #link: LinkTarget | null = null;

  /** @param withLooks False to leave out styles and the targets of links, which take most of the time. */
  constructor(
    private readonly source: string,
    private readonly withLooks: boolean,
  ) {}

  read(token: Token): void {
    this.readUpTo(token.from);
    const { seen, holdsMarkdown } = TOKEN_TRAITS[token.type];
    if (token.from < this.#at || (holdsMarkdown && seen === "all")) return;
    if (holdsMarkdown && seen === "inside") {
      this.#enter(token);
      return;
    }
    this.#at = token.to;
    if (token.type === "html") this.#readHtml(this.source.slice(token.from, token.to));
    else if (seen !== "nothing") this.#readWhole(token);
  }

  readUpTo(to: number): void {
    for (let last = this.#open.at(-1); last && last.innerTo <= to; last = this.#open.at(-1)) {
      this.#readText(last.innerTo);
      this.#open.pop();
      this.#at = Math.max(this.#at, last.to);
      this.#restyle(STYLES[last.type], -1);
      if (last.type === "link") this.#link = null;
    }
    this.#readText(to);
  }

  #enter(token: Token): void {
    if (this.#open.length === 0) this.#open.push(token);
    else this.#open.splice(this.#open.findLastIndex(({ innerTo }) => innerTo >= token.innerTo) + 1, 0, token);
    this.#at = textStart(this.source, token);
    this.#restyle(STYLES[token.type], 1);
    if (token.type === "link" && this.withLooks) this.#link = linkTarget(this.source, token);
  }

  #readText(to: number): void {
    if (to <= this.#at) return;
    const text = this.source.slice(this.#at, to);
    const lines = text.includes("\n") ? text.split("\n") : [text];
    for (let index = 0; index < lines.length; index++) {
      if (index > 0) this.#add("break", " ");
      this.#add("text", decodeEntities(lines[index]!));
    }
    this.#at = to;
  }

  /** A token that holds no Markdown. */
  #readWhole(token: Token): void {
    const { source } = this;
    const { type } = token;
    const inner = source.slice(token.innerFrom, token.innerTo);
    if (type === "code" || type === "math" || type === "tag") this.#add(type, inner);
    else if (type === "url") this.#add("text", decodeEntities(inner), urlTarget(decodeEntities(inner)));
    else if (type === "image") this.#addEmbed(inner, linkTarget(source, token));
    else if (type === "wikilink") {
      const { target, alias } = splitWikilink(inner);
      if (source[token.from] === "!") this.#addEmbed(alias, target);
      else this.#add("text", decodeEntities(alias || target.href), target);
    } else if (inner === "\n") this.#add("break", " ");
    else this.#add("text", TOKEN_TRAITS[type].seen === "all" ? source.slice(token.from, token.to) : inner);
  }

  #readHtml(tag: string): void {
    const name = /[a-z][a-z\d-]*/i.exec(tag)?.[0].toLowerCase();
    const closes = tag.startsWith("</");
    const attribute = (key: string): string => decodeEntities(attributeOf(tag, key)?.value ?? "");
    if (name === "br") this.#add("break", " ");
    else if (name === "img") this.#addEmbed(attribute("alt"), targetOfAddress(attribute("src")));
    else if (name === "a") this.#link = attribute("href") ? targetOfAddress(attribute("href")) : null;
    else
      this.#restyle(
        TEXT_STYLES.find((style) => style === name),
        closes ? -1 : 1,
      );
  }

  #restyle(style: TextStyle | undefined, by: number): void {
    if (!style || !this.withLooks) return;
    const depths = this.#depths ?? new Map<TextStyle, number>();
    this.#depths = depths;
    depths.set(style, Math.max(0, (depths.get(style) ?? 0) + by));
    this.#styles = TEXT_STYLES.filter((each) => depths.get(each));
  }

  #addEmbed(alias: string, target: LinkTarget): void {
    this.#add("embed", decodeEntities(embedName(alias, target)), this.#link ?? target);
  }

  #add(type: InlineRun["type"], text: string, link = this.#link): void {
    const last = this.runs.at(-1);
    if (type === "text" && last?.type === "text" && last.styles === this.#styles && last.link === link)
      last.text += text;
    else if (text) this.runs.push({ type, text, styles: this.#styles, link });
  }
}

export function inlineRuns(markdown: string, withLooks = true): InlineRun[] {
  const reader = new RunReader(markdown, withLooks);
  for (const token of scanInline(markdown).tokens) reader.read(token);
  reader.readUpTo(markdown.length);
  return reader.runs;
}
