// Finds the text between wrappers, such as `(this)`, `^this^` or `hh this hh`. A block is cut into words and runs of one
// other character, and each of those may close the latest wrapper that fits, or else open a new one.
import { blankOut } from "../../../core/rendered/blank-out";
import type { BlockContent } from "../../../core/syntax/block-content";
import { MAX_NESTING } from "../../../core/syntax/limits";
import type { Delimited, Token } from "../../../core/syntax/types";
import type { Range } from "../../../core/text/ranges";
import { isLetterKey } from "./definitions";
import { piecesWith, signsOf } from "./pieces";

export interface WrappedStretch extends Delimited {
  key: string;
}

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
interface WrapperOpener extends Range {
  key: string;
  counts: boolean;
}

/** The openers that are waiting on the current line, and the pairs found so far. */
class Pairing {
  readonly found: WrappedStretch[] = [];
  #stack: WrapperOpener[] = [];

  open(open: WrapperOpener): void {
    if (this.#stack.length >= MAX_NESTING) this.#stack.shift();
    this.#stack.push(open);
  }

  /** Closes the latest opener that passes the test, and drops those after it. False if there is none. */
  close(from: number, to: number, test: (open: WrapperOpener) => boolean): boolean {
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
export function findWrapped(content: BlockContent, keys: readonly string[]): WrappedStretch[] {
  const signs = signsOf(keys).filter((sign) => content.text.includes(sign));
  if (signs.length === 0) return [];
  const text = blankOut(content.text, content.tokens.flatMap(closedParts));
  const letters = new Set(keys.filter(isLetterKey));
  const symbols = keys
    .filter((key) => !letters.has(key))
    .map((key) => [key, ...key] as [key: string, opener: string, closer: string]);
  const isSpace = (offset: number): boolean => /^\s?$/.test(text.charAt(offset));
  const pairing = new Pairing();

  /** A key of letters stands apart from its text, and the space between them belongs to the wrapper. */
  const pairWord = (key: string, from: number, to: number): void => {
    const closed = text[from - 1] === " " && pairing.close(from - 1, to, (open) => open.key === key);
    if (!closed && text[to] === " ") pairing.open({ key, from, to: to + 1, counts: true });
  };

  /** A key such as `==` wraps `=text=` and `==text==`. A longer run, such as `...`, is no wrapper. */
  const pairAlike = (key: string, from: number, to: number, afterWord: boolean, beforeWord: boolean): void => {
    if (to - from > key.length) return;
    const mayClose = !isSpace(from - 1) && !beforeWord;
    const closed = mayClose && pairing.close(from, to, (open) => open.key === key && open.to - open.from === to - from);
    if (!closed && !afterWord && !isSpace(to)) pairing.open({ key, from, to, counts: true });
  };

  /** With a key such as `()`, each character of a run opens or closes by itself. */
  const pairBrackets = (char: string, from: number, to: number, afterWord: boolean): void => {
    const opens = symbols.find(([, opener]) => opener === char)?.[0];
    const closes = symbols.filter(([, , closer]) => closer === char).map(([key]) => key);
    if (!opens && closes.length === 0) return;
    for (let start = from; start < to; start += char.length) {
      const end = start + char.length;
      const closed = pairing.close(start, end, ({ key }) => closes.includes(key));
      if (!closed && opens) pairing.open({ key: opens, from: start, to: end, counts: !afterWord && !isSpace(end) });
    }
  };

  for (const { from, run, char, afterWord, beforeWord } of piecesWith(text, [...signs, "\n"])) {
    const to = from + run.length;
    if (char === undefined) {
      if (letters.has(run)) pairWord(run, from, to);
    } else if (char === "\n") {
      pairing.endLine();
    } else {
      const alike = symbols.find(([, opener, closer]) => opener === char && closer === char)?.[0];
      if (alike) pairAlike(alike, from, to, afterWord, beforeWord);
      else pairBrackets(char, from, to, afterWord);
    }
  }
  return pairing.found;
}
