// A reviewer's words as Markdown that shows just those words: no embed, link, query, field, template command or comment.
import { t } from "../../i18n";
import { FOOTNOTE, PICTURE } from "../word/flow";

/** @param before The source character that the text will follow, and `after` the one that will follow the text. */
export function asPlainMarkdown(text: string, before = " ", after = " "): string {
  const escaped = text
    .replace(/[\\`*[\]<${}]|_|#(?=\S)|&(?=#?\w+;)|\^(?=\S)/g, (sign, at: number) =>
      sign === "_" && /^[\p{L}\p{N}]_[\p{L}\p{N}]/u.test(text.slice(Math.max(0, at - 1), at + 2)) ? sign : `\\${sign}`,
    )
    .replace(/={2,}|%{2,}|~{2,}|:{2,}|=>|~>|-->/g, (signs) => signs.replace(/./g, "\\$&"))
    .replace(/(<)%/g, "$1\\%");
  // At its edges a sign could join one of the note's, as `!` before `[[` would.
  const joinsBefore = /^[=%~:(>]/.test(escaped) && /[=%~:\]<`-]/.test(before);
  const joinsAfter = /(?:^|[^\\])[!^#=%~:&]$/.test(escaped) && /[[=%~:>]/.test(after);
  const last = joinsAfter ? escaped.replace(/.$/, "\\$&") : escaped;
  return joinsBefore && !last.startsWith("\\") ? `\\${last}` : last;
}

/** The same for the start of a line, where some signs would open a block. */
export function withPlainStart(markdown: string): string {
  return markdown
    .trimStart()
    .replace(/^(?:[>|]|[-+=#]+(?= |$))/, "\\$&")
    .replace(/^(\d+)([.)](?: |$))/, "$1\\$2");
}

/** The same inside HTML, where a backslash escapes nothing. Null for text that holds a picture or a footnote. */
export function asPlainHtml(text: string): string | null {
  if (text.includes(PICTURE) || text.includes(FOOTNOTE)) return null;
  return text.replace(/[&<>{}[`]|[%=:](?=[%=:])/g, (sign) => `&#${sign.charCodeAt(0)};`).replaceAll("\n", "<br>");
}

/** Without the characters that stand for a picture or a footnote, for a comment that quotes some text. */
export function quotable(text: string, most = Infinity): string {
  const letters = [
    ...text
      .replaceAll(FOOTNOTE, "")
      .replaceAll(PICTURE, t("[picture]"))
      .trim()
      .replace(/\s*\n\s*/g, " ¶ "),
  ];
  return letters.length > most
    ? `${letters.slice(0, most).join("")}…`
    : letters.join("") || (text.includes("\n") ? "¶" : text.replaceAll(FOOTNOTE, "†"));
}
