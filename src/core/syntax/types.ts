import type { Range } from "../text/ranges";
import type { MarkFacts } from "./mark";

export type { Mark, MarkFacts, MarkKind, ThreadEntry } from "./mark";

/** A range with delimiters: the content lies between `innerFrom` and `innerTo`. */
export interface Delimited extends Range {
  innerFrom: number;
  innerTo: number;
}

export type CommentForm = "percent" | "html" | "inline-footnote" | "footnote" | "critic";

/**
 * Whose a comment is. A remark is the user's, and goes with its mark. A footnote is listed as a comment, but may be a
 * citation. A marker is a program's, and is no comment at all.
 */
export type CommentRole = "remark" | "footnote" | "marker";

export type MarkForm =
  "equals" | "element" | "span" | "anchor" | "angle" | "brace" | "percent" | "html" | "critic" | "change" | "derived";

export interface CommentNode extends Delimited {
  form: CommentForm;
  /**
   * An `entry` is a part of a Document Comments body, which stands elsewhere in the note and is that plugin's to draw.
   * In the form `critic` it has no text in the note: it is what an opener says, a mark's own signature or `done`.
   */
  role: CommentRole | "entry";
  text: string;
  /** For `[^label]`, where the footnote's text stands. */
  definition?: Range;
}

/** A mark with its place in the text it was parsed from. `from` and `to` leave out trailing comments. */
export interface MarkNode extends MarkFacts, Delimited {
  /** How it is written. A `derived` mark comes from a rule, has no markup, and cannot be edited. */
  form: MarkForm;
  /** Where the text starts: after any colour emoji or margin sign, else `innerFrom`. */
  textFrom: number;
  /** The end of the last trailing comment, or of the mark itself with any CriticMarkup brace. */
  end: number;
  /** Every comment in source order, empty ones too, but no marker. */
  commentNodes: CommentNode[];
  /** Where a replacement's `~>` stands. */
  arrow?: number;
  /** A group of its own in lists, where it then shows even if it is a comment. */
  group?: string;
}

/** A `fence` is a line that opens, configures or closes an admonition. */
export type BlockType =
  | "paragraph"
  | "heading"
  | "cell"
  | "html"
  | "comment"
  | "code"
  | "fence"
  | "math"
  | "frontmatter"
  | "rule"
  | "definition";

/** A quote, list item, footnote or `ad-*` fence. Its range is what opens it, such as `> [!note] `, `- [ ] ` or `[^1]: `. */
export interface Container extends Range {
  kind: "quote" | "item" | "footnote" | "admonition";
  parent: Container | null;
  /** A callout's `[!note]`, with any `+` or `-` after it. */
  calloutLabel: Range | null;
}

/** A leaf block. Its range leaves out the prefixes of quotes, lists, tasks, callouts and headings. */
export interface Block extends Range {
  type: BlockType;
  /** 0-based. */
  line: number;
  /** Where the content starts on each line after the first. */
  laterStarts: readonly number[];
  /** The innermost quote, list item or footnote around it. */
  container: Container | null;
  /** How many of those enclose it. */
  depth: number;
  /** 1 to 6 for a heading, else 0. */
  level: number;
  /** The 0-based line on which its top-level block (a whole list, quote or table) starts. */
  sectionLine: number;
}

export type TokenType =
  | "escape"
  | "code"
  | "math"
  | "template"
  | "comment"
  | "html-comment"
  | "html"
  | "url"
  | "wikilink"
  | "link"
  | "image"
  | "brackets"
  | "footnote"
  | "inline-footnote"
  | "tag"
  | "strong"
  | "emphasis"
  | "strikethrough"
  | "highlight"
  | "mark-element"
  | "annotation";

/** An inline construct. A block's tokens are sorted by start, outer before inner. */
export interface Token extends Delimited {
  type: TokenType;
}
