import type { Range } from "../text/ranges";
import type { Mark, ThreadEntry } from "./mark";

export type { Mark, MarkKind, ThreadEntry } from "./mark";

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
  | "equals"
  | "element"
  | "span"
  | "range"
  | "anchor"
  | "braces"
  | "angle"
  | "brace"
  | "percent"
  | "html"
  | "critic"
  | "change"
  | "derived";

/** A comment, read once into who wrote it, when, and what it says. */
export interface ParsedComment extends ThreadEntry {
  /** The signature and the text, as in `Ana (2026-12-21): Why?`. It is spelled so even where another tool signed. */
  whole: string;
}

export interface CommentNode extends ParsedComment, Delimited {
  form: CommentForm;
  /**
   * An `entry` is a part of a Document Comments body, which stands elsewhere in the note and is that plugin's to draw.
   * In the form `critic` it has no text in the note: it is what an opener says, a mark's own signature or `done`.
   */
  role: CommentRole | "entry";
  /** For `[^label]`, where the footnote's text stands. */
  definition?: Range;
}

export type ThreadState = "open" | "done";

/** What only one kind of mark has. */
export type KindFacts<Comment = ParsedComment> =
  | { kind: "highlight"; color: string | null }
  | { kind: "annotation"; id: string }
  | { kind: "change"; replacement: string }
  | { kind: "comment"; own: Comment };

/** What every kind of mark has. */
export interface CommonFacts<Comment = ParsedComment> extends Pick<
  Mark,
  "text" | "plain" | "line" | "endLine" | "column" | "heading"
> {
  /** The comments on it that are not empty. For a stand-alone comment, the replies to its `own`. */
  thread: readonly Comment[];
  /** Null for a mark that has no comment. */
  state: ThreadState | null;
  /** It was on words that have since been deleted, and only its thread is left. */
  wordsGone: boolean;
}

/** What the parser finds out about a mark. `kind` tells which other fields it has. */
export type MarkFacts<Comment = ParsedComment> = CommonFacts<Comment> & KindFacts<Comment>;

/** A mark with its place in the text it was parsed from. */
export type MarkNode = MarkFacts<CommentNode> & MarkPlace;

export type MarkOfKind<Kind extends KindFacts["kind"]> = MarkNode & { kind: Kind };

/** `from` and `to` leave out trailing comments. */
export interface MarkPlace extends Delimited {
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
