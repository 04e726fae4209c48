// What the tokenizer needs to know of a construct. Obsidian's own are listed in markdown-readers.ts, the forms of
// comment in comment-forms.ts, and the kinds of mark in kinds.ts.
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

/** Adds constructs that Obsidian does not know, and which may therefore straddle its own, to a block's sorted tokens. */
export type Pairer = (text: string, tokens: Token[]) => Token[];

export interface InlineSyntax {
  /** It starts with one of these. */
  openers: readonly string[];
  read: InlineReader;
}

/** The source of a regex that finds any of these openers. Single characters share one class, which is quicker. */
export function openerPattern(openers: readonly string[]): string {
  const singles = [...new Set(openers.filter((opener) => opener.length === 1))];
  const longer = [...new Set(openers.filter((opener) => !singles.includes(opener[0]!)))];
  const characterClass = singles.length > 0 ? [`[${singles.map(escapeRegExp).join("")}]`] : [];
  return [...characterClass, ...longer.map(escapeRegExp)].join("|");
}
