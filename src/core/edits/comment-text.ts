// The text of a comment, spelled so that it stays inside its delimiters.
import { COMMENT_FORMS } from "../syntax/comment-forms";
import type { Envelope } from "../syntax/critic-metadata";
import { decodeEntities } from "../syntax/entities";
import { escapeAll } from "../syntax/escapes";
import type { CommentForm } from "../syntax/types";
import { inlineLines, typedLines, withFirmIndent } from "./comment-lines";

/** A labelled footnote's text is written into its definition instead. */
export type WritableForm = Exclude<CommentForm, "footnote">;

/** The forms that a user can choose. A CriticMarkup comment is never chosen, but one that is there keeps its form. */
export type CommentStyle = Exclude<WritableForm, "critic">;

/** No delimiter is left that could pair with one outside. A backslash does not stop a backtick from closing code. */
function neutralize(text: string): string {
  return escapeAll(text, "=*_~$[]<>{}%").replace(/\\?`/g, "&#96;");
}

/** Obsidian shows a `%%` comment that crosses a line, and a table row cannot cross one, so a line break is written as this. */
const LINE_BREAK = "<br>";

/** A comment's text as it was typed. A `<br>` that is escaped or in code is no line break. */
export function withLineBreaks(text: string): string {
  return text.replace(/\\.|`[^`]*`|<br ?\/?>(\u00a0*)/gi, (found, indent?: string) =>
    indent === undefined ? found : `\n${" ".repeat(indent.length)}`,
  );
}

/** The same without the escapes that kept it inside its delimiters, for a program that does not read Markdown. */
export function withoutEscapes(text: string): string {
  return withLineBreaks(text).replace(
    /\\([!-/:-@[-`{-~])|`[^`]*`|&#\d+;/g,
    (found, escaped?: string) => escaped ?? (found.startsWith("&") ? decodeEntities(found) : found),
  );
}

/** A space keeps a backslash at a line's end from escaping the break. */
function onOneLine(lines: readonly string[]): string {
  return lines
    .map((line, index) => (line.endsWith("\\") && index < lines.length - 1 ? `${line} ` : line))
    .join(LINE_BREAK);
}

/** A comment that reads like a program's marker stops doing so once its first letter is spelled as an entity. */
function unlikeMarker(text: string): string {
  const [first = ""] = text;
  return `&#${first.codePointAt(0)};${text.slice(first.length)}`;
}

/**
 * Ways to write a comment with its delimiters, the plainest first: in the chosen form, and then in the others.
 * @param envelope The delimiters of a CriticMarkup comment, if they are not the plain ones.
 */
export function commentCandidates(typed: string, form: WritableForm, inTable: boolean, envelope?: Envelope): string[] {
  const lines = typedLines(inTable ? escapeAll(typed, "|") : typed);
  const plain = onOneLine(inlineLines(lines));
  const neutral = onOneLine(lines.map((line) => withFirmIndent(line, neutralize)));
  const forms = [...new Set<WritableForm>([form, "percent", "html"])].map((name) => {
    const { writer } = COMMENT_FORMS[name];
    const ends = envelope?.map((end) => (inTable ? escapeAll(end, "|") : end));
    return ends && name === "critic" ? { ...writer, wrap: (text: string) => ends.join(text) } : writer;
  });
  const written = (texts: string[]): string[] =>
    forms.flatMap((each) => texts.map((text) => each.wrap(each.escape(text))));
  return [...new Set([...written([plain, neutral]), ...written([unlikeMarker(neutral)])])];
}

/** The text of a comment that is a block of its own, and so keeps its line breaks. */
export function blockCommentText(typed: string, form: "percent" | "html"): string {
  const text = typed.trim().replace(/\r\n?/g, "\n");
  return form === "percent" ? COMMENT_FORMS.percent.writer.escape(text) : text.replaceAll("-->", "--\\>");
}
