// The build copies this file into the package's typings, so it imports nothing.

export type MarkKind = "highlight" | "annotation" | "comment" | "change";

/** A comment taken apart. `author` and `date` come from its signature, `Name (YYYY-MM-DD): `, and `text` is the rest. */
export interface ThreadEntry {
  author: string | null;
  date: string | null;
  text: string;
}

/** A mark as the package, the API and the command line return it. No field depends on the file's line ends. */
export interface Mark {
  kind: MarkKind;
  /** The source between the delimiters, trimmed, without inner comments, colour emoji and line prefixes. For a change, its exact old text. */
  text: string;
  /** A change's exact new text. Null for other kinds. */
  replacement: string | null;
  /** An annotation's identifier, as typed. */
  id: string | null;
  color: string | null;
  /** Each comment's whole text, signature included. */
  comments: string[];
  /** 1-based line of the opening delimiter. */
  line: number;
  /** 1-based line of the closing delimiter. */
  endLine: number;
  /** 1-based column of the opening delimiter, in UTF-16 units. */
  column: number;
  /** `text` as a reader sees it, on one line. */
  plain: string;
  /** The plain text of the nearest heading above. */
  heading: string | null;
  /** The same comments, taken apart. */
  thread: ThreadEntry[];
  /** The last comment is `✓` alone, signed or not. */
  done: boolean;
}
