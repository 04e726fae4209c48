// The text of a comment, spelled so that it stays inside its delimiters.
import { COMMENT_FORMS } from "../syntax/comment-forms";
import { escapeAll } from "../syntax/escapes";
import type { CommentForm } from "../syntax/types";

/** A labelled footnote's text is written into its definition instead. */
export type WritableForm = Exclude<CommentForm, "footnote">;

/** The forms that a user can choose. A CriticMarkup comment is never chosen, but one that is there keeps its form. */
export type CommentStyle = Exclude<WritableForm, "critic">;

/** No delimiter is left that could pair with one outside. A backslash does not stop a backtick from closing code. */
function neutralize(text: string): string {
  return escapeAll(text, "=*_~$[]<>{}%").replace(/\\?`/g, "&#96;");
}

/** Obsidian shows a `%%` comment that crosses a line, and a table row cannot. */
export function oneLine(typed: string): string {
  return typed.trim().replace(/\s+/g, (space) => (/[\r\n\u2028\u2029]/.test(space) ? " " : space));
}

/** A comment that reads like a program's marker stops doing so once its first letter is spelled as an entity. */
function unlikeMarker(text: string): string {
  const [first = ""] = text;
  return `&#${first.codePointAt(0)};${text.slice(first.length)}`;
}

/** Ways to write a comment with its delimiters, the plainest first: in the chosen form, and then in the others. */
export function commentCandidates(typed: string, form: WritableForm, inTable: boolean): string[] {
  const line = inTable ? escapeAll(oneLine(typed), "|") : oneLine(typed);
  const forms = [...new Set<WritableForm>([form, "percent", "html"])].map((name) => COMMENT_FORMS[name].writer);
  const written = (texts: string[]): string[] =>
    forms.flatMap((each) => texts.map((text) => each.wrap(each.escape(text))));
  return [...new Set([...written([line, neutralize(line)]), ...written([unlikeMarker(neutralize(line))])])];
}

/** The text of a comment that is a block of its own, and so keeps its line breaks. */
export function blockCommentText(typed: string, form: "percent" | "html"): string {
  const text = typed.trim().replace(/\r\n?/g, "\n");
  return form === "percent" ? COMMENT_FORMS.percent.writer.escape(text) : text.replaceAll("-->", "--\\>");
}
