import type { Lines } from "../text/lines";
import type { Range } from "../text/ranges";
import { lastAtMost } from "../text/sorted";
import { type CriticChange, type CriticMarkup, findCriticMarkup } from "./critic";
import { scanInline } from "./inline";
import { token } from "./token";
import type { Block, Delimited, Token } from "./types";

const ONE_LINE = [0];

/** The part of `NoteSyntax` that pairing delimiters across blocks needs. */
export interface ParsedBlocks {
  text: string;
  lines: Lines;
  blocks: readonly Block[];
  blocksIn(range: Range): Block[];
  content(block: Block): BlockContent;
  changesIn(range: Range): readonly CriticChange[];
}

/** A block's lines without their prefixes, joined with LF. Offsets are into `text` until `toSource` maps them. */
export class BlockContent {
  readonly text: string;
  readonly #offsets: readonly number[] = ONE_LINE;
  #critic?: CriticMarkup;
  #scanned?: { tokens: Token[]; tooDeep: boolean };

  constructor(
    readonly block: Block,
    source: string,
    lines: Lines,
  ) {
    let text = source.slice(block.from, Math.min(block.to, lines.end(block.line)));
    if (block.laterStarts.length > 0) {
      const offsets = [0];
      for (let index = 0; index < block.laterStarts.length; index++) {
        offsets.push(text.length + 1);
        text += "\n" + source.slice(block.laterStarts[index], Math.min(block.to, lines.end(block.line + index + 1)));
      }
      this.#offsets = offsets;
    }
    this.text = text;
  }

  get tokens(): readonly Token[] {
    this.#scanned ??= this.#scan();
    return this.#scanned.tokens;
  }

  get tooDeep(): boolean {
    this.#scanned ??= this.#scan();
    return this.#scanned.tooDeep;
  }

  get critic(): CriticMarkup {
    this.#critic ??= findCriticMarkup(isProse(this.block) ? this.text : "", this.tokens);
    return this.#critic;
  }

  /** The reverse of `toSource`. */
  fromSource(offset: number): number {
    if (this.#offsets.length === 1) return offset - this.block.from;
    const index = lastAtMost(this.block.laterStarts, offset) + 1;
    return this.#offsets[index]! + offset - (index === 0 ? this.block.from : this.block.laterStarts[index - 1]!);
  }

  toSource(offset: number): number {
    if (this.#offsets.length === 1) return this.block.from + offset;
    const index = lastAtMost(this.#offsets, offset);
    return (index === 0 ? this.block.from : this.block.laterStarts[index - 1]!) + offset - this.#offsets[index]!;
  }

  rangeInSource({ from, to, innerFrom, innerTo }: Delimited): Delimited {
    return {
      from: this.toSource(from),
      to: this.toSource(to),
      innerFrom: this.toSource(innerFrom),
      innerTo: this.toSource(innerTo),
    };
  }

  #scan(): { tokens: Token[]; tooDeep: boolean } {
    const { text, block } = this;
    if (isProse(block) || block.type === "html") return scanInline(text, block.type === "html");
    const closer = text.length >= 4 && text.endsWith("%%") ? 2 : 0;
    return { tokens: block.type === "comment" ? [token("comment", 0, text.length, 2, closer)] : [], tooDeep: false };
  }
}

/** Whether a block holds inline Markdown. */
export function isProse(block: Block): boolean {
  return block.type === "paragraph" || block.type === "heading" || block.type === "cell";
}
