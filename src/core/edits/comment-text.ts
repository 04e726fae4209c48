export type CommentStyle = "percent" | "html" | "inline-footnote";

export interface WrittenComment {
  /** With its delimiters. */
  source: string;
  /** What the parser will read. */
  text: string;
}

interface Form {
  /** What must be escaped for the text to stay inside. */
  escape(text: string): string;
  wrap(text: string): string;
}

const FORMS: Record<CommentStyle, Form> = {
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
    escape: (text) => (/^(?:[^`\\]|\\.|`[^`[\]\\]+`(?!`))*\\?$/.test(text) ? text : escapeAll(text, "`")),
    wrap: (text) => `^[${text}${text.endsWith("\\") ? " " : ""}]`,
  },
};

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

/** Ways to write a comment, the plainest first: in the chosen style, and then in the others. */
export function commentCandidates(typed: string, style: CommentStyle, inTable: boolean): WrittenComment[] {
  const line = inTable ? escapeAll(oneLine(typed), "|") : oneLine(typed);
  return [...new Set<CommentStyle>([style, "percent", "html"])].flatMap((name) =>
    [line, neutralize(line)].map((variant) => {
      const text = FORMS[name].escape(variant);
      return { text, source: FORMS[name].wrap(text) };
    }),
  );
}
