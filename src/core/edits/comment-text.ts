export type CommentStyle = "percent" | "html" | "inline-footnote";

/** A CriticMarkup comment is no style to choose, but one that is there already keeps its form. */
export type WritableForm = CommentStyle | "critic";

interface Form {
  /** What must be escaped for the text to stay inside. */
  escape(text: string): string;
  wrap(text: string): string;
}

const FORMS: Record<WritableForm, Form> = {
  percent: {
    escape: (text) => text.replace(/%(?=%)/g, "%\\"),
    wrap: (text) => (/^%|[%\\]$/.test(text) ? `%% ${text} %%` : `%%${text}%%`),
  },
  html: {
    escape: (text) => text.replace(/-(?=-)/g, "-\\"),
    wrap: (text) => `<!-- ${text} -->`,
  },
  "inline-footnote": {
    // Obsidian's reader lets an unpaired backtick hide the closing bracket.
    escape: (text) => noComments(/^(?:[^`\\]|\\.|`[^`[\]\\]+`(?!`))*\\?$/.test(text) ? text : escapeAll(text, "`")),
    wrap: (text) => `^[${text}${text.endsWith("\\") ? " " : ""}]`,
  },
  critic: {
    escape: (text) => noComments(text).replaceAll("<<}", "<<\\}"),
    wrap: (text) => `{>>${text}<<}`,
  },
};

/** In a form whose text is Markdown, a hidden comment would be listed as one more. */
function noComments(text: string): string {
  return FORMS.percent.escape(text).replaceAll("<!--", "<\\!--");
}

/** Leaves what is escaped already, so that editing a comment does not pile up backslashes. */
function escapeAll(text: string, special: string): string {
  return text.replace(/\\[!-/:-@[-`{-~]|[^]/g, (part) =>
    part.length === 1 && special.includes(part) ? "\\" + part : part,
  );
}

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
  const forms = [...new Set<WritableForm>([form, "percent", "html"])].map((name) => FORMS[name]);
  const written = (texts: string[]): string[] =>
    forms.flatMap((each) => texts.map((text) => each.wrap(each.escape(text))));
  return [...new Set([...written([line, neutralize(line)]), ...written([unlikeMarker(neutralize(line))])])];
}

/** The text of a comment that is a block of its own, and so keeps its line breaks. */
export function blockCommentText(typed: string, form: "percent" | "html"): string {
  const text = typed.trim().replace(/\r\n?/g, "\n");
  return form === "percent" ? FORMS.percent.escape(text) : text.replaceAll("-->", "--\\>");
}
