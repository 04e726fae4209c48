import type { ColorName } from "../syntax/colors";
import type { TokenType } from "../syntax/types";
import type { Reach } from "./words";

/** One way to write a layer. */
export interface Form {
  open: string;
  close: string;
  /** What the parser must make of it. Punctuation has none. */
  type?: TokenType;
}

/** One pair of delimiters. */
export interface Layer {
  /** The ways to write it around a text, best first. The first that reads back correctly is used. */
  forms(text: string): Form[];
  /** The tokens that are this markup already. */
  types: readonly TokenType[];
  /** The characters that get a backslash in the text when no form fits otherwise. */
  escape?: string;
  /** Its text is not read as Markdown. */
  literal?: boolean;
  /** Tokens that it cannot go around. */
  excludes?: readonly TokenType[];
  color?: ColorName;
  /** One of its forms is an element, which works in an HTML block too. */
  hasElement?: boolean;
}

/** What a command writes. */
export interface Markup {
  /** A translated noun phrase, for "Inkmark cannot add {markup} in {place}." */
  noun: string;
  /** Outermost first. */
  layers: readonly Layer[];
  /** Default: `word`. */
  reach?: Reach;
  /** A paragraph's lines share one pair. Default: each line gets its own. */
  acrossLines?: boolean;
  /** It also works in an HTML block: around anything, only from text to text, which keeps the block intact, or as an element, which has to nest. */
  inHtml?: "anything" | "text" | "element";
  /** Taking it off drops an address or shows a remark. So only what was added stays selected, and toggling back spares the rest. */
  isLossy?: boolean;
  /** What it becomes around several lines. */
  fence?: "code" | "math" | "comment" | "html";
  /** Puts the cursor this far before the end of what was written. Default: it stays on its letter. */
  cursorFromEnd?(form: Form, text: string): number | undefined;
}
