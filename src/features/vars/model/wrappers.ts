import { blankOut } from "../../../core/rendered/blank-out";
import type { BlockContent } from "../../../core/syntax/block-content";
import { MAX_NESTING } from "../../../core/syntax/limits";
import type { Delimited, Token } from "../../../core/syntax/types";
import type { Range } from "../../../core/text/ranges";
import { isLetterKey } from "./definitions";

export interface Wrapped extends Delimited {
  key: string;
}

/** Chinese, Japanese and Thai have no spaces between words, so a wrapper may open anywhere in them. */
const WORD_CHARACTER = String.raw`(?![\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}])[\p{L}\p{M}\p{N}]`;
/** A word, or a run of one other character. */
const PIECE = String.raw`((?:${WORD_CHARACTER})+)|([^])\2*`;
let piece: RegExp | undefined;

/** The parts of a token in which no wrapper opens or closes. */
function closedParts(token: Token): Range[] {
  switch (token.type) {
    case "strong":
    case "emphasis":
    case "strikethrough":
    case "highlight":
    case "brackets":
      return [];
    case "link":
    case "annotation":
    case "mark-element":
      return [
        { from: token.from, to: token.innerFrom },
        { from: token.innerTo, to: token.to },
      ];
    default:
      return [token];
  }
}

/** An opener that waits for its closer. One with `counts` false, as in `f(x)`, only keeps the brackets balanced. */
interface Open extends Range {
  key: string;
  counts: boolean;
}

class Pairing {
  readonly found: Wrapped[] = [];
  #stack: Open[] = [];

  open(open: Open): void {
    if (this.#stack.length >= MAX_NESTING) this.#stack.shift();
    this.#stack.push(open);
  }

  /** Closes the latest opener that passes the test, and drops those after it. False if there is none. */
  close(from: number, to: number, test: (open: Open) => boolean): boolean {
    const index = this.#stack.findLastIndex(test);
    if (index === -1) return false;
    const open = this.#stack.splice(index)[0]!;
    if (open.counts && from > open.to)
      this.found.push({ key: open.key, from: open.from, innerFrom: open.to, innerTo: from, to });
    return true;
  }

  endLine(): void {
    this.#stack = [];
  }
}

/** The wrapped stretches of a block, as offsets into its content. They nest, and stay on one line. */
export function findWrapped(content: BlockContent, keys: readonly string[]): Wrapped[] {
  if (!keys.some((key) => content.text.includes([...key][0]!))) return [];
  const text = blankOut(content.text, content.tokens.flatMap(closedParts));
  const letters = new Set(keys.filter(isLetterKey));
  const symbols = keys.filter((key) => !letters.has(key)).map((key) => [key, ...key] as [string, string, string]);
  const pieces = [...text.matchAll((piece ??= new RegExp(PIECE, "gu")))];
  const isSpace = (offset: number): boolean => /^\s?$/.test(text.charAt(offset));
  const pairing = new Pairing();

  pieces.forEach(({ 0: run, 1: word, 2: char = "", index: from }, at) => {
    const to = from + run.length;
    const afterWord = pieces[at - 1]?.[1] !== undefined;
    if (char === "\n") return pairing.endLine();
    if (word !== undefined) {
      if (!letters.has(word)) return;
      const closed = text[from - 1] === " " && pairing.close(from - 1, to, ({ key }) => key === word);
      if (!closed && text[to] === " ") pairing.open({ key: word, from, to: to + 1, counts: true });
      return;
    }
    const same = symbols.find(([, opener, closer]) => opener === char && closer === char)?.[0];
    if (same) {
      // `==text==` is the key `==` too, but `...` is no wrapper.
      if (run.length > same.length) return;
      const mayClose = !isSpace(from - 1) && pieces[at + 1]?.[1] === undefined;
      const closed =
        mayClose && pairing.close(from, to, (open) => open.key === same && open.to - open.from === run.length);
      if (!closed && !afterWord && !isSpace(to)) pairing.open({ key: same, from, to, counts: true });
      return;
    }
    const opens = symbols.find(([, opener]) => opener === char)?.[0];
    const closes = symbols.filter(([, , closer]) => closer === char).map(([key]) => key);
    for (let start = from; start < to && (opens || closes.length > 0); start += char.length) {
      const end = start + char.length;
      const closed = pairing.close(start, end, ({ key }) => closes.includes(key));
      if (!closed && opens) pairing.open({ key: opens, from: start, to: end, counts: !afterWord && !isSpace(end) });
    }
  });
  return pairing.found;
}
