/**
 * A stretch of inline text in which delimiters pair up: a block, or the inside of a link or of emphasis.
 * It remembers every search, so that thousands of unclosed openers cost one scan between them.
 */
export class Frame {
  private readonly searches = new Map<RegExp, { from: number; found: number }>();
  private readonly pairs = new Map<string, Map<number, number>>();
  private backtickRuns?: Map<number, number[]>;

  constructor(
    readonly text: string,
    readonly inLink: boolean,
  ) {}

  /** Where a global pattern next matches, or -1. A match whose first group took part is passed over. */
  find(pattern: RegExp, from: number): number {
    const last = this.searches.get(pattern);
    if (last && last.from <= from && (last.found === -1 || last.found >= from)) return last.found;
    pattern.lastIndex = from;
    let match = pattern.exec(this.text);
    while (match?.[1] !== undefined) match = pattern.exec(this.text);
    const found = match ? match.index : -1;
    this.searches.set(pattern, { from, found });
    return found;
  }

  /** Where a sticky pattern's match at `at` ends, or -1. */
  matchEnd(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  /** The bracket that balances the `[` or `(` at `at`, or -1. */
  partner(at: number): number {
    const opener = this.text[at]!;
    let pairs = this.pairs.get(opener);
    if (!pairs) {
      this.pairs.set(opener, (pairs = new Map<number, number>()));
      const open: number[] = [];
      const brackets = opener === "[" ? /\\[^]|[[\]]/g : /\\[^]|[()]/g;
      brackets.lastIndex = at;
      for (let match; (match = brackets.exec(this.text));) {
        if (match[0] === opener) open.push(match.index);
        else if (match[0].length === 1 && open.length > 0) pairs.set(open.pop()!, match.index);
      }
    }
    return pairs.get(at) ?? -1;
  }

  /** The next run of exactly `size` backticks, or -1. `from` may only grow between calls. */
  backticks(size: number, from: number): number {
    if (!this.backtickRuns) {
      this.backtickRuns = new Map();
      for (const match of this.text.matchAll(/`+/g)) {
        const runs = this.backtickRuns.get(match[0].length);
        if (runs) runs.push(match.index);
        else this.backtickRuns.set(match[0].length, [match.index]);
      }
      for (const runs of this.backtickRuns.values()) runs.reverse();
    }
    const runs = this.backtickRuns.get(size) ?? [];
    while (runs.length > 0 && runs.at(-1)! < from) runs.pop();
    return runs.at(-1) ?? -1;
  }
}

export function isSpace(char: string | undefined): boolean {
  return char !== undefined && /\s/.test(char);
}
