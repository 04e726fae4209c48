// Works out, for each character of a note, whether a reader sees it and how it looks.
import { asidesIn } from "../clean/asides";
import { brokenCommentsIn, looseDelimitersIn } from "../clean/broken-markup";
import type { Steps } from "../steps";
import { isProse } from "../syntax/block-content";
import { decodeEntities } from "../syntax/entities";
import { insideOf } from "../syntax/facts";
import { embedName, linkTarget, type LinkTarget, splitWikilink, urlTarget } from "../syntax/link-targets";
import { NoteSyntax } from "../syntax/note-syntax";
import { unseenParts } from "../syntax/plain-text";
import { hasRemarks } from "../syntax/thread";
import type { Block, MarkNode, MarkOfKind, Token, TokenType } from "../syntax/types";
import type { Range } from "../text/ranges";
import { changeParts } from "../tracked-changes/parts";
import { hiddenPartsOf } from "../writing/hidden-parts";
import { type Ending, FOOTNOTE, LOOK, PICTURE } from "./flow";

export type ChangeMark = MarkOfKind<"change">;

/** Source that reads as something else, such as a wikilink, an entity or a picture. */
export interface Replacement {
  to: number;
  text: string;
  ends?: Ending;
  picture?: { href: string; width: number | null; alt: string };
  /** An embed that goes by its name alone. */
  isNamedOnly?: boolean;
  /** A footnote's label, or where the text of an inline one stands. */
  footnote?: string | Range;
}

/** A value for each character, kept as an index so that a book takes little memory. */
class PaintLayer<T> {
  readonly indexes: Int32Array;
  readonly #values: (T | undefined)[] = [undefined];

  constructor(length: number) {
    this.indexes = new Int32Array(length + 1);
  }

  fill(value: T, { from, to }: Range): void {
    this.indexes.fill(this.#values.push(value) - 1, from, to);
  }

  at(offset: number): T | undefined {
    return this.#values[this.indexes[offset]!];
  }
}

const TOKEN_LOOKS: Partial<Record<TokenType, number>> = {
  strong: LOOK.bold,
  emphasis: LOOK.italic,
  strikethrough: LOOK.struck,
  code: LOOK.code,
  math: LOOK.math,
  link: LOOK.link,
  url: LOOK.link,
};

const TAG_LOOKS: Record<string, number> = {
  ...{ b: LOOK.bold, strong: LOOK.bold, i: LOOK.italic, em: LOOK.italic, s: LOOK.struck, del: LOOK.struck },
  ...{ u: LOOK.underlined, sup: LOOK.raised, sub: LOOK.lowered, kbd: LOOK.code, code: LOOK.code },
};

/** HTML that a page does not show. */
const UNSEEN_ELEMENT =
  /<(script|style|template)\b[^]*?(?:<\/\1>|$)|<(\w+)\b[^>]*(?:\shidden\b|display: ?none)[^]*?(?:<\/\2>|$)/gi;
const COMMENT = /%%.*?%%/g;
const SAFE_ADDRESS = /^(?:https?:\/\/|mailto:)/i;

export class Painting {
  readonly hidden: Uint8Array;
  /** 1 where a run has to start, since a thread's words start or end there. */
  readonly cuts: Uint8Array;
  readonly looks: Uint16Array;
  readonly added: PaintLayer<ChangeMark>;
  readonly removed: PaintLayer<ChangeMark>;
  /** A highlight's colour, which is "" if it has none. */
  readonly colors: PaintLayer<string>;
  readonly addresses: PaintLayer<string>;
  readonly replacements = new Map<number, Replacement>();
  #definitions?: Map<string, string>;

  /** @param isPicture Whether an embed goes as a picture. */
  constructor(
    private readonly syntax: NoteSyntax,
    private readonly isPicture: (href: string) => boolean,
  ) {
    const { length } = syntax.text;
    [this.hidden, this.cuts] = [new Uint8Array(length + 1), new Uint8Array(length + 1)];
    this.looks = new Uint16Array(length + 1);
    [this.added, this.removed] = [new PaintLayer(length), new PaintLayer(length)];
    [this.colors, this.addresses] = [new PaintLayer(length), new PaintLayer(length)];
  }

  *paint(): Steps {
    const { syntax } = this;
    yield* syntax.findMarks();
    for (const mark of syntax.marks) {
      this.#paintMark(mark);
      yield;
    }
    for (const block of syntax.blocks) {
      for (const aside of asidesIn(syntax, block)) this.#hide(aside);
      this.#paintBlock(block);
      yield;
    }
    const broken = [...brokenCommentsIn(syntax), ...looseDelimitersIn(syntax)];
    for (const range of broken.filter(({ from }) => !this.hidden[from])) this.#hide(range);
  }

  /** Whether the character at an offset can be in one run with the one before it. */
  continuesRun(at: number): boolean {
    const { looks, added, removed, colors, addresses } = this;
    if (this.hidden[at] || this.cuts[at] || this.replacements.has(at) || looks[at] !== looks[at - 1]) return false;
    const isSame = ({ indexes }: { indexes: Int32Array }): boolean => indexes[at] === indexes[at - 1];
    return isSame(added) && isSame(removed) && isSame(colors) && isSame(addresses);
  }

  #hide({ from, to }: Range): void {
    this.hidden.fill(1, from, to);
  }

  /** In math, `%%` is TeX's own comment, which no reader sees either. */
  #hideCommentsIn({ from, to }: Range): void {
    for (const { 0: comment, index } of this.syntax.text.slice(from, to).matchAll(COMMENT))
      this.#hide({ from: from + index, to: from + index + comment.length });
  }

  #addLook(look: number, { from, to }: Range): void {
    for (let at = from; at < to; at++) this.looks[at]! |= look;
  }

  #paintMark(mark: MarkNode): void {
    for (const part of hiddenPartsOf(this.syntax, mark)) this.#hide(part);
    for (const edge of [mark.textFrom, mark.innerTo]) this.cuts[edge] = 1;
    // A range without a colour only holds its thread.
    if (mark.kind === "highlight" && (mark.color !== null || !hasRemarks(mark)))
      this.colors.fill(mark.color ?? "", insideOf(mark));
    if (mark.kind !== "change") return;
    const { removed, added, markup } = changeParts(this.syntax.text, mark);
    for (const part of markup) this.#hide(part);
    if (removed) this.removed.fill(mark, removed);
    if (added) this.added.fill(mark, added);
  }

  #paintBlock(block: Block): void {
    const { syntax } = this;
    const { text } = syntax;
    if (block.type === "math") this.#hideCommentsIn(block);
    if (!isProse(block) && block.type !== "html") return;
    const source = text.slice(block.from, block.to);
    const inSource = ({ 0: found, index }: RegExpExecArray): Range => ({
      from: block.from + index,
      to: block.from + index + found.length,
    });
    const open = new Map<string, number>();
    for (const token of syntax.tokens(block)) {
      if (token.type === "html") this.#paintTag(token, open);
      // Obsidian also takes a replacement's tildes, and the signs of a highlight in braces, for delimiters of its own.
      else if (!this.hidden[token.from] && !this.hidden[token.to - 1]) this.#paintToken(token);
    }
    const isLiteral = (at: number): boolean => (this.looks[at]! & (LOOK.code | LOOK.math)) !== 0;
    const matches = (pattern: RegExp): Range[] =>
      Array.from(source.matchAll(pattern), inSource).filter(({ from }) => !isLiteral(from));
    for (const entity of matches(/&#?\w+;/g).filter(({ from }) => text[from - 1] !== "\\"))
      this.replacements.set(entity.from, { to: entity.to, text: decodeEntities(text.slice(entity.from, entity.to)) });
    for (const unseen of [...matches(UNSEEN_ELEMENT), ...matches(/(?:^| +)\^[A-Za-z\d-]+ *$|\\(?=\n)/gm)])
      this.#hide(unseen);
  }

  /** @param open Where each tag that gives a look was opened. */
  #paintTag({ from, to }: Token, open: Map<string, number>): void {
    const [, slash, tag = ""] = /^<(\/?)(\w+)/.exec(this.syntax.text.slice(from, to)) ?? [];
    const name = tag.toLowerCase();
    if (name === "br") this.replacements.set(from, { to, text: "\n", ends: "line" });
    else this.#hide({ from, to });
    if (!Object.hasOwn(TAG_LOOKS, name)) return;
    if (!slash) open.set(name, to);
    else this.#addLook(TAG_LOOKS[name]!, { from: open.get(name) ?? from, to: from });
  }

  #paintToken(token: Token): void {
    const { text, structure } = this.syntax;
    const { type, from, to, innerFrom, innerTo } = token;
    const inner = text.slice(innerFrom, innerTo);
    const replace = (replacement: Omit<Replacement, "to">): void =>
      void this.replacements.set(from, { to, ...replacement });
    if (type === "escape") return replace({ text: inner });
    if (type === "inline-footnote") return replace({ text: FOOTNOTE, footnote: { from: innerFrom, to: innerTo } });
    if (type === "footnote") {
      if (structure.footnotes.has(inner.toLowerCase())) replace({ text: FOOTNOTE, footnote: inner.toLowerCase() });
      return;
    }
    if (type === "image") return replace(this.#embed(inner, linkTarget(text, token)));
    if (type === "wikilink") {
      const { target, alias } = splitWikilink(inner);
      if (text[from] === "!") return replace(this.#embed(alias, target));
      if (!alias) return replace({ text: target.href.replace(/^#/, "").replaceAll("#", " > ") });
    }
    if (type === "brackets") return this.#paintReference(token);
    // Math goes as its TeX, with the signs by which a reader knows it.
    if (type === "math") this.#hideCommentsIn(token);
    else for (const part of unseenParts(text, token)) this.#hide(part);
    this.#addLook(TOKEN_LOOKS[type] ?? 0, token);
    if (type === "link") this.#addAddress(linkTarget(text, token).href, token);
    if (type === "url") this.#addAddress(urlTarget(inner).href, token);
  }

  /** `[text][label]` is a link if the note defines that label. */
  #paintReference(token: Token): void {
    const { text, blocks } = this.syntax;
    const label = text.slice(token.innerTo + "][".length, token.to - 1) || text.slice(token.innerFrom, token.innerTo);
    this.#definitions ??= new Map(
      blocks
        .filter(({ type }) => type === "definition")
        .flatMap(({ from, to }) => [...text.slice(from, to).matchAll(/\[(.+?)\]:\s*<?([^\s>]+)/g)])
        .map(([, name = "", address = ""]) => [name.toLowerCase(), address]),
    );
    const address = this.#definitions.get(label.toLowerCase());
    if (address === undefined) return;
    this.#hide({ from: token.from, to: token.innerFrom });
    this.#hide({ from: token.innerTo, to: token.to });
    this.#addLook(LOOK.link, token);
    this.#addAddress(address, token);
  }

  /** A link into the vault or to a file would tell a path, and lead nowhere. */
  #addAddress(address: string, range: Range): void {
    if (SAFE_ADDRESS.test(address) && URL.canParse(address)) this.addresses.fill(new URL(address).href, range);
  }

  #embed(written: string, target: LinkTarget): Omit<Replacement, "to"> {
    const alias = written.replace(COMMENT, "");
    if (target.external || !this.isPicture(target.href))
      return { text: `[${embedName(alias, target)}]`, isNamedOnly: true };
    const [, alt = "", width] = /^(.*?)(?:(?:^|\\?\|) ?(\d+)(?:x\d+)? ?)?$/s.exec(alias) ?? [];
    return { text: PICTURE, picture: { href: target.href, width: width ? Number(width) : null, alt } };
  }
}
