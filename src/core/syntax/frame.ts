export const SQUARE_BRACKET = /(\\[^])|[[\]]/g;

interface RememberedSearch {
  from: number;
  found: number;
}

function search(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  let match = pattern.exec(text);
  while (match && match.length > 1 && match[1] !== undefined) match = pattern.exec(text);
  return match ? match.index : -1;
}

/**
 * A stretch of inline text in which delimiters pair up: a block, or the inside of a link or of emphasis.
 * It remembers every search, so that thousands of unclosed openers cost one scan between them.
 */
export class Frame {
  readonly #searches = new Map<RegExp | string, RememberedSearch>();
  #pairs?: Record<string, Int32Array | undefined>;
  #backtickRuns?: Map<number, number[]>;

  constructor(
    readonly text: string,
    readonly inLink: boolean,
  ) {}

  /** Where a string or a global pattern next matches, or -1. A match whose first group took part is passed over. */
  find(pattern: RegExp | string, from: number): number {
    const last = this.#searches.get(pattern);
    if (last && last.from <= from && (last.found === -1 || last.found >= from)) return last.found;
    const found = typeof pattern === "string" ? this.text.indexOf(pattern, from) : search(this.text, pattern, from);
    this.#searches.set(pattern, { from, found });
    return found;
  }

  /** Where a sticky pattern's match at `at` ends, or -1. */
  matchEnd(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  /** The bracket that balances the `[` or `(` at `at`, or -1. */
  partner(at: number): number {
    const { text } = this;
    const opener = text[at]!;
    const closer = opener === "[" ? "]" : ")";
    const table = this.#pairs?.[opener];
    if (table) return table[at] || -1;
    const partners = new Int32Array(text.length);
    const open: number[] = [];
    for (let index = at; index < text.length; index++) {
      if (text[index] === "\\") index++;
      else if (text[index] === opener) open.push(index);
      else if (text[index] === closer && open.length > 0) partners[open.pop()!] = index;
    }
    this.#pairs ??= {};
    this.#pairs[opener] = partners;
    return partners[at] || -1;
  }

  /** The next run of exactly `size` backticks, or -1. `from` may only grow between calls. */
  backticks(size: number, from: number): number {
    if (!this.#backtickRuns) {
      this.#backtickRuns = new Map();
      for (const match of this.text.matchAll(/`+/g)) {
        const runs = this.#backtickRuns.get(match[0].length);
        if (runs) runs.push(match.index);
        else this.#backtickRuns.set(match[0].length, [match.index]);
      }
      for (const runs of this.#backtickRuns.values()) runs.reverse();
    }
    const runs = this.#backtickRuns.get(size) ?? [];
    while (runs.length > 0 && runs.at(-1)! < from) runs.pop();
    return runs.at(-1) ?? -1;
  }
}
