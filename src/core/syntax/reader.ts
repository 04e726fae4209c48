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

/** The source of a regex that finds any of these openers. */
export function openerPattern(openers: readonly string[]): string {
  return [...new Set(openers)].map(escapeRegExp).join("|");
}
