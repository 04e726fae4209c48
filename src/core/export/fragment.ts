// Writes a value of any length into an export, as paragraphs that close everything they open.
import { codeSpan } from "./escape";
import { writeParagraph, type Origin } from "./paragraph";

/** Plain words, which need no escapes. Most values are, and skip the parser. */
const ORDINARY = /^\p{L}[\p{L}\p{M}\p{N} ,;'’"?/-]*[\p{L}\p{N}.?!]$/u;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;

/** @param origin Null for text that is not Markdown. */
export function writeFragment(text: string, origin: Origin | null, paired: string): string {
  if (ORDINARY.test(text)) return text;
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const paragraphs: string[] = [];
  let start = 0;
  const endParagraph = (end: number): void => {
    if (end > start) paragraphs.push(writeParagraph(lines.slice(start, end).join("\n"), origin, paired));
    start = end + 1;
  };
  let mayHoldCode = origin !== null;
  for (let line = 0; line < lines.length; line++) {
    if (lines[line] === "") endParagraph(line);
    const fence = mayHoldCode ? FENCE.exec(lines[line]!)?.[0] : undefined;
    if (!fence) continue;
    const closer = lines.indexOf(fence, line + 1);
    // A fence that never closes is text. Looking no further keeps this linear.
    mayHoldCode = closer !== -1;
    if (!mayHoldCode) continue;
    endParagraph(line);
    paragraphs.push(codeLines(lines[line]!.slice(fence.length), lines.slice(line + 1, closer), paired));
    line = closer;
    start = closer + 1;
  }
  endParagraph(lines.length);
  return paragraphs.filter((paragraph) => paragraph !== "").join("\n\n");
}

/** A fence would be run by the plugin that it names, and cannot share a line with the template. Inline code can. */
function codeLines(language: string, code: readonly string[], paired: string): string {
  const spans = code.filter((line) => line !== "").map(codeSpan);
  return [writeParagraph(language, null, paired), ...spans].filter((line) => line !== "").join("\n");
}
