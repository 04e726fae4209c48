// The table of the forms of comment: how each is found, whose it is, and how one is written.
import type { Dialect } from "./dialect";
import { escapeAll } from "./escapes";
import { readBrackets, readInlineFootnote } from "./link-readers";
import { hasSideSign } from "./margin";
import { isMarkerText } from "./markers";
import { readHtmlComment, readPercentComment } from "./pair-readers";
import type { InlineReader } from "./reader";
import { isSigned } from "./thread";
import type { CommentForm, CommentRole, TokenType } from "./types";

export interface CommentWriter {
  /** Escapes what would end the comment early. */
  escape(text: string): string;
  wrap(text: string): string;
}

export interface CommentFormEntry {
  opener: string;
  /** Null if it is no token, because Obsidian reads all of it as Markdown. */
  reader: { token: TokenType; read: InlineReader } | null;
  /** No reader sees it. Only such a comment can stand alone or inside a mark, and its text is not Markdown. */
  isHidden: boolean;
  /** @param inner The text between the delimiters. */
  roleOf(inner: string, dialect: Dialect): CommentRole;
  /** Null if its text stands somewhere else. */
  writer: CommentWriter | null;
}

/** Text in which each backtick has its partner, with no bracket between them. */
const PAIRED_BACKTICKS = /^(?:[^`\\]|\\.|`[^`[\]\\]+`(?!`))*\\?$/;

function escapePercents(text: string): string {
  return text.replace(/%(?=%)/g, "%\\");
}

/** In a form whose text is Markdown, a hidden comment would be listed as one more. */
function escapeHiddenComments(text: string): string {
  return escapePercents(text).replaceAll("<!--", "<\\!--");
}

/** Obsidian reads a CriticMarkup comment as Markdown, so it would show an embed or a footnote there, and load an image. */
function escapeEmbeds(text: string): string {
  return text.replace(/\\.|`[^`]*`|[!^](?=\[)|\[(?=\^)|<(?!br>)(?=[a-z])/gi, (found) =>
    found.length === 1 ? `\\${found}` : found,
  );
}

export const CRITIC_COMMENT_CLOSER = "<<}";

export const COMMENT_FORMS = {
  percent: {
    opener: "%%",
    reader: { token: "comment", read: (frame, at, { trailsMark }) => readPercentComment(frame, at, trailsMark) },
    isHidden: true,
    roleOf: (inner, { markerPatterns }) => (isMarkerText("percent", inner, markerPatterns) ? "marker" : "remark"),
    writer: {
      escape: escapePercents,
      wrap: (text) => (/^%|[%\\]$/.test(text) || hasSideSign(text) ? `%% ${text} %%` : `%%${text}%%`),
    },
  },
  html: {
    opener: "<!--",
    reader: { token: "html-comment", read: readHtmlComment },
    isHidden: true,
    roleOf: (inner, { markerPatterns }) => (isMarkerText("html", inner, markerPatterns) ? "marker" : "remark"),
    writer: {
      escape: (text) => text.replace(/-(?=-)/g, "-\\"),
      wrap: (text) => `<!-- ${text} -->`,
    },
  },
  "inline-footnote": {
    opener: "^[",
    reader: { token: "inline-footnote", read: readInlineFootnote },
    isHidden: false,
    roleOf: (inner, dialect) => (dialect.inlineFootnotesAreRemarks || isSigned(inner) ? "remark" : "footnote"),
    writer: {
      // Obsidian's reader lets an unpaired backtick hide the closing bracket.
      escape: (text) => escapeHiddenComments(PAIRED_BACKTICKS.test(text) ? text : escapeAll(text, "`")),
      wrap: (text) => (text.endsWith("\\") ? `^[${text} ]` : `^[${text}]`),
    },
  },
  footnote: {
    opener: "[^",
    reader: { token: "footnote", read: readBrackets },
    isHidden: false,
    roleOf: () => "footnote",
    writer: null,
  },
  critic: {
    opener: "{>>",
    reader: null,
    isHidden: false,
    roleOf: () => "remark",
    writer: {
      escape: (text) => escapeEmbeds(escapeHiddenComments(text)).replaceAll("<<}", "<<\\}"),
      wrap: (text) => `{>>${text}<<}`,
    },
  },
} as const satisfies Record<CommentForm, CommentFormEntry>;

const FORM_NAMES = Object.keys(COMMENT_FORMS) as CommentForm[];

/** The forms that the tokenizer finds. */
export const COMMENT_READERS = FORM_NAMES.flatMap((form) => {
  const { opener, reader }: CommentFormEntry = COMMENT_FORMS[form];
  return reader ? { form, token: reader.token, openers: [opener], read: reader.read } : [];
});

const FORMS_BY_TOKEN = new Map(COMMENT_READERS.map(({ token, form }) => [token, form]));

/** The form of comment that a type of token is, if it is one. */
export function commentFormOf(type: TokenType): CommentForm | undefined {
  return FORMS_BY_TOKEN.get(type);
}

/** Whether a type of token is a comment that no reader sees. */
export function isHiddenComment({ type }: { type: TokenType }): boolean {
  const form = commentFormOf(type);
  return form !== undefined && COMMENT_FORMS[form].isHidden;
}
