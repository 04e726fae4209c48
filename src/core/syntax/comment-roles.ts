import type { Dialect } from "./dialect";
import { isMarkerText } from "./markers";
import type { CommentForm, CommentRole, TokenType } from "./types";

/** The tokens that can be a comment. CriticMarkup is no token, since Obsidian reads what is inside it as Markdown. */
export const COMMENT_FORMS: Partial<Record<TokenType, CommentForm>> = {
  comment: "percent",
  "html-comment": "html",
  "inline-footnote": "inline-footnote",
  footnote: "footnote",
};

/** `Name (YYYY-MM-DD): `. The name may be missing, and a time may follow the date. */
const SIGNATURE = /^\s*(?:[^():\n]{1,80} )?\(\d{4}-\d\d-\d\d(?:[ T]\d\d?:\d\d[^()\n]{0,16})?\): /;

/** @param inner The text between the comment's delimiters. */
export function roleOf(form: CommentForm, inner: string, dialect: Dialect): CommentRole {
  switch (form) {
    case "percent":
    case "html":
      return isMarkerText(form, inner, dialect.markerPatterns) ? "marker" : "remark";
    case "inline-footnote":
      return dialect.inlineFootnotesAreRemarks || SIGNATURE.test(inner) ? "remark" : "footnote";
    case "footnote":
      return "footnote";
    case "critic":
      return "remark";
  }
}
