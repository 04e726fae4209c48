// A note as it reads, with the way back to its source. `the **ferry**%%why%% [[Plan|leaves]]` reads "the ferry leaves".
import { changeParts } from "../tracked-changes/parts";
import { isHiddenComment } from "../syntax/comment-forms";
import { decodeEntities } from "../syntax/entities";
import type { NoteSyntax } from "../syntax/note-syntax";
import { unseenParts } from "../syntax/plain-text";
import type { Block, BlockType, Token } from "../syntax/types";
import type { Range } from "../text/ranges";

/** What a character of the source is to a reader. `hidden` is a comment or a property, and `gap` a `<br>`. */
export const SIGHT = { markup: 0, seen: 1, hidden: 2, gap: 3 } as const;

const SHOWN_BLOCKS: readonly BlockType[] = ["paragraph", "heading", "cell", "html", "code", "math"];
const HIDDEN_BLOCKS: readonly BlockType[] = ["comment", "frontmatter"];
const LINE_BREAK = /^<br\s*\/?>$/i;
/** An entity, or one character. */
const UNIT = /&#?\w{1,32};|[^]/gu;
const PLAIN_ASCII = /^[!-~]$/;

function sightOfUnseen(text: string, token: Token): number {
  if (isHiddenComment(token)) return SIGHT.hidden;
  return token.type === "html" && LINE_BREAK.test(text.slice(token.from, token.to)) ? SIGHT.gap : SIGHT.markup;
}

/** A value of `SIGHT` for each character of a note. */
export function sightOf(syntax: NoteSyntax): Uint8Array {
  const { text, lines } = syntax;
  const sight = new Uint8Array(text.length);
  const fill = (value: number, ranges: readonly Range[]): void => {
    for (const { from, to } of ranges) sight.fill(value, from, to);
  };
  for (const block of syntax.blocks) {
    if (HIDDEN_BLOCKS.includes(block.type)) fill(SIGHT.hidden, [block]);
    if (!SHOWN_BLOCKS.includes(block.type)) continue;
    for (const [index, start] of [block.from, ...block.laterStarts].entries())
      sight.fill(SIGHT.seen, start, Math.min(block.to, lines.end(block.line + index) + "\n".length));
    const content = syntax.content(block);
    for (const token of syntax.tokens(block)) fill(sightOfUnseen(text, token), unseenParts(text, token));
    for (const { from, to } of content.critic.delimiters)
      sight.fill(SIGHT.markup, content.toSource(from), content.toSource(to));
    fill(
      SIGHT.hidden,
      content.critic.comments.map((comment) => content.rangeInSource(comment)),
    );
  }
  for (const mark of syntax.marks) if (mark.kind === "change") fill(SIGHT.markup, changeParts(text, mark).markup);
  return sight;
}

/** A note with tracked changes reads in two ways: with the old text of each, and with the new. */
export function sightsToRead({ text, marks }: NoteSyntax, sight: Uint8Array): Uint8Array[] {
  const changes = marks.filter(({ kind }) => kind === "change").map((mark) => changeParts(text, mark));
  if (changes.length === 0) return [sight];
  return (["added", "removed"] as const).map((side) => {
    const without = sight.slice();
    for (const { [side]: range } of changes) if (range) without.fill(SIGHT.markup, range.from, range.to);
    return without;
  });
}

/** Where in a range a reader sees something other than white space. */
export function seenOffsets(text: string, sight: Uint8Array, { from, to }: Range): number[] {
  const offsets: number[] = [];
  for (let at = from; at < to; at++) if (sight[at] === SIGHT.seen && text[at]!.trim() !== "") offsets.push(at);
  return offsets;
}

/** Keyboards and models differ in their quotation marks, spaces and accents, and a reader does not tell them apart. */
function folded(unit: string): string {
  if (PLAIN_ASCII.test(unit)) return unit;
  return decodeEntities(unit).normalize("NFD").replace(/\s/g, " ").replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
}

/** Folded text, in which a run of white space is one space. */
export class TextAsRead {
  text = "";
  /** For each character of `text`, where it starts and ends in the source. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  #endsInSpace = false;

  /** @param sightAt What the character at an offset is. By default, all are seen. */
  constructor(
    source: string,
    readonly range: Range,
    sightAt: (offset: number) => number | undefined = () => SIGHT.seen,
  ) {
    for (const { 0: unit, index } of source.slice(range.from, range.to).matchAll(UNIT)) {
      const from = range.from + index;
      const sight = sightAt(from);
      if (sight === SIGHT.seen) this.#add(folded(unit), from, from + unit.length);
      else if (sight === SIGHT.gap) this.#add(" ", from, from + unit.length);
    }
  }

  static of(text: string): TextAsRead {
    return new TextAsRead(text, { from: 0, to: text.length });
  }

  inSource({ from, to }: Range): Range {
    return { from: this.starts[from]!, to: this.ends[to - 1]! };
  }

  #add(characters: string, from: number, to: number): void {
    const isSpace = characters === " ";
    if (isSpace && this.#endsInSpace) {
      if (this.ends.at(-1) === from) this.ends[this.ends.length - 1] = to;
      return;
    }
    this.#endsInSpace = isSpace;
    this.text += characters;
    for (let count = 0; count < characters.length; count++) {
      this.starts.push(from);
      this.ends.push(to);
    }
  }
}

export function blockAsRead({ text }: NoteSyntax, block: Block, sight: Uint8Array): TextAsRead {
  return new TextAsRead(text, block, (offset) => sight[offset]);
}
