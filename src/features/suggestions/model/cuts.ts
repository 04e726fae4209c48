// Takes comments and markers out of a text so that its words, lines and paragraphs read as they did.
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { MarkNode } from "../../../core/syntax/types";
import type { Range } from "../../../core/text/ranges";

/** A comment or marker with the white space that sets it off from what it clings to. */
export interface AsideCut extends Range {
  source: string;
  clingsTo: "line-start" | "line-end" | "word" | MarkNode;
  /** Something other than a prefix stands before it on its line. */
  followsText: boolean;
}

const lineBreaksIn = (text: string): number => text.split("\n").length - 1;

/** The mark that each trailing remark belongs to, by where the remark starts. */
function ownersIn(syntax: NoteSyntax, range: Range): Map<number, MarkNode> {
  const marks = syntax.marksNear(range).filter(({ kind, from }) => kind !== "comment" && from >= range.from);
  return new Map(
    marks.flatMap((mark) => mark.commentNodes.filter(({ from }) => from >= mark.to).map(({ from }) => [from, mark])),
  );
}

/** @param asides In order, and inside the range. */
export function cutsFor(syntax: NoteSyntax, range: Range, asides: readonly Range[]): AsideCut[] {
  const { text } = syntax;
  const owners = ownersIn(syntax, range);
  const cuts: AsideCut[] = [];
  for (const { from, to } of asides) {
    const lineStart = syntax.lines.start(syntax.lines.lineAt(from));
    const found = { source: text.slice(from, to), followsText: /[^\s>]/.test(text.slice(lineStart, from)) };
    const last = cuts.at(-1);
    const floor = last?.to ?? range.from;
    let start = from;
    while (start > floor && /[\s>]/.test(text[start - 1]!)) start--;
    // A `>` is a quote's only after a line break.
    while (text[start] === ">" && start > 0 && text[start - 1] !== "\n" && start < from) start++;
    const owner = owners.get(from);
    // One with text after it on its line clings to a word. Any other goes with the nearer of the lines around it.
    const after = /^[ \t]*(?:\n[\s>]*|$)/.exec(text.slice(to, range.to))?.[0];
    const opensText = start === floor && (!last || last.clingsTo === "line-start");
    const breaksBefore = opensText ? Infinity : lineBreaksIn(text.slice(start, from));
    if (owner) cuts.push({ from: start, to, ...found, clingsTo: owner });
    else if (after === undefined) {
      // Of the spaces on its two sides, one is enough.
      const isSpaced = text[to] === " ";
      if (isSpaced && (opensText || !found.followsText)) cuts.push({ from, to: to + 1, ...found, clingsTo: "word" });
      else if (isSpaced && breaksBefore === 0) cuts.push({ from: start, to, ...found, clingsTo: "word" });
      else cuts.push({ from, to, ...found, clingsTo: "word" });
    } else if (after !== "" && lineBreaksIn(after) < breaksBefore) {
      cuts.push({ from, to: to + after.length, ...found, clingsTo: "line-start" });
    } else cuts.push({ from: start, to, ...found, clingsTo: "line-end" });
  }
  return cuts;
}
