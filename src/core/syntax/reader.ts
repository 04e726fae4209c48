// What the tokenizer needs to know of a construct. Obsidian's own are listed in markdown-readers.ts, the forms of
// comment in comment-forms.ts, and the kinds of mark in kinds.ts.
import type { Range } from "../text/ranges";
import { escapeRegExp } from "../text/strings";
import type { Frame } from "./frame";
import type { Token } from "./types";

/** What lies before the place at which a reader is asked. */
export interface ScanState {
  /** Only spaces lie between a mark and here. */
  trailsMark: boolean;
  /** An annotation may be open. */
  inAnnotation: boolean;
  /** Another token ends exactly here. */
  afterToken: boolean;
}

/** Reads a construct that starts at `at`, where one of its openers stands. */
export type InlineReader = (frame: Frame, at: number, state: ScanState) => Token | null;

/** Adds constructs that Obsidian does not know, and which may therefore straddle its own, to a block's sorted tokens.
 * `signs` is what looks like the openers and closers of annotations. */
export type Pairer = (text: string, tokens: Token[], signs: readonly Range[]) => Token[];

export interface InlineSyntax {
  /** It starts with one of these. */
  openers: readonly string[];
  read: InlineReader;
}

/** The source of a regex that finds any of these openers. Single characters share one class, and the others their first character, which is quicker. */
export function openerPattern(openers: readonly string[]): string {
  const singles = [...new Set(openers.filter((opener) => opener.length === 1))];
  const extendsAnother = (opener: string): boolean =>
    openers.some((other) => other !== opener && opener.startsWith(other));
  const longer = [...new Set(openers.filter((opener) => opener.length > 1 && !extendsAnother(opener)))];
  const characterClass = singles.length > 0 ? [`[${singles.map(escapeRegExp).join("")}]`] : [];
  const groups = [...new Set(longer.map((opener) => opener[0]!))].map((first) => {
    const rests = longer.filter((opener) => opener[0] === first).map((opener) => escapeRegExp(opener.slice(1)));
    return escapeRegExp(first) + (rests.length > 1 ? `(?:${rests.join("|")})` : rests[0]);
  });
  return [...characterClass, ...groups].join("|");
}

/** An opener up to its first punctuation, such as `https:` or `[`. */
export function stemOf(opener: string): string {
  return /^[a-z]*./.exec(opener)![0];
}
