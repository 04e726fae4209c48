// Zotero's templates mark only a label, and put the passage in a quotation below it:
//
//   <mark style="background-color: #ffd400">Quote</mark>
//   > The passage that was highlighted.
import { trailingBlockId } from "../syntax/block-ids";
import { calloutLabelLength } from "../syntax/callouts";
import type { NoteSyntax } from "../syntax/note-syntax";
import { plainText } from "../syntax/plain-text";
import type { MarkNode } from "../syntax/types";

/** A label has up to this many characters and words, and does not end as a sentence does. */
const LABEL = { length: 32, words: 3 };
const SENTENCE_END = /[.!?。！？]$/;
/** More than a label, its tag and the line's prefixes take. */
const LONGEST_MARGIN = 200;
/** What follows most marks. It rules them out before the note's lines are found. */
const TEXT_GOES_ON = / ?[^\s*_:：^]/y;
const QUOTE_PREFIX = /^(?:[ \t]*>)*[ \t]*/;
const LIST_OR_HEADING = /^(?:[-*+]|\d+[.)]|#{1,6})[ \t]+/;

interface QuotedLine {
  depth: number;
  isCalloutTitle: boolean;
  /** Without its prefixes. */
  text: string;
}

function readLine(source: string): QuotedLine {
  const prefix = QUOTE_PREFIX.exec(source)![0];
  const depth = prefix.split(">").length - 1;
  const label = depth > 0 ? calloutLabelLength(source, prefix.length) : 0;
  const text = source.slice(prefix.length + label).trim();
  return { depth, isCalloutTitle: label > 0, text: `${text} `.replace(LIST_OR_HEADING, "").trim() };
}

function lineOf({ text, lines }: NoteSyntax, line: number): QuotedLine {
  return readLine(line >= 0 && line < lines.count ? text.slice(lines.start(line), lines.end(line)) : "");
}

/** Whether a mark is a few words with nothing but emphasis and a colon beside them on their line. */
function isLabel(syntax: NoteSyntax, mark: MarkNode): boolean {
  const { plain, from, end, line } = mark;
  if (plain.length > LABEL.length || plain === "" || mark.kind === "change" || mark.kind === "comment") return false;
  TEXT_GOES_ON.lastIndex = end;
  if (TEXT_GOES_ON.test(syntax.text)) return false;
  const { text, lines } = syntax;
  const start = lines.start(line - 1);
  const stop = lines.end(line - 1);
  if (end > stop || stop - end > LONGEST_MARGIN || from - start > LONGEST_MARGIN) return false;
  if (!/^[\s*_:：]*(?:\^[\w-]+\s*)?$/.test(text.slice(end, stop))) return false;
  if (plain.split(" ").length > LABEL.words || SENTENCE_END.test(plain)) return false;
  return /^[*_]*$/.test(readLine(text.slice(start, from)).text);
}

/** The plain text of the quotation that a mark is only the label of; else null. */
export function quotationBelow(syntax: NoteSyntax, mark: MarkNode): string | null {
  if (!isLabel(syntax, mark)) return null;
  const own = lineOf(syntax, mark.line - 1);
  const opensQuote = mark.form === "element" && own.depth > lineOf(syntax, mark.line - 2).depth;
  const depth = own.isCalloutTitle || opensQuote ? own.depth : own.depth + 1;
  const next = lineOf(syntax, mark.line);
  const first = next.text === "" && next.depth === own.depth ? mark.line + 1 : mark.line;
  const parts: string[] = [];
  for (let at = first; ; at++) {
    const line = lineOf(syntax, at);
    // A second label starts the next quotation.
    if (line.depth < depth || (parts.length > 0 && /^<mark\b[^<]*<\/mark>$/i.test(line.text))) break;
    if (!line.isCalloutTitle) parts.push(line.text.slice(0, trailingBlockId(line.text)?.from));
  }
  return plainText(parts.join("\n")) || null;
}
