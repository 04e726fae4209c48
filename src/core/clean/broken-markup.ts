// What is left of our markup when one of its ends has been lost.
import { annotationSigns, opaqueRanges } from "../syntax/annotations";
import { type BlockContent, isProse } from "../syntax/block-content";
import type { NoteSyntax } from "../syntax/note-syntax";
import { isSigned } from "../syntax/thread";
import { nearIn, type Range } from "../text/ranges";

const MAY_BE_BROKEN = /%%|<!--|[{}]|<=/;
const COMMENT_OPENER = /%%|<!--/g;

/** Tells whether an offset lies in code, a whole comment or the like. */
function literalTest({ tokens }: BlockContent): (at: number) => boolean {
  const opaqueNear = nearIn(opaqueRanges(tokens));
  return (at) => opaqueNear({ from: at, to: at }).some(({ to }) => at < to);
}

/** A comment that crosses a line, or is never closed. A `%%` with no partner counts only where it looks like a thread's. */
function brokenComments(content: BlockContent): Range[] {
  const { text } = content;
  const isLiteral = literalTest(content);
  const found: Range[] = [];
  for (const { 0: opener, index: from } of text.matchAll(COMMENT_OPENER)) {
    if (from < (found.at(-1)?.to ?? 0) || isLiteral(from)) continue;
    const start = from + opener.length;
    const close = opener === "%%" ? text.indexOf(opener, start) : -1;
    const isOfThread =
      /(?:==|=>|\}|%%) ?$/.test(text.slice(Math.max(0, from - 3), from)) || isSigned(text.slice(start));
    if (close !== -1 && !isLiteral(close)) found.push({ from, to: close + opener.length });
    else if (opener === "<!--" || isOfThread) found.push({ from, to: text.length });
  }
  return found;
}

function looseDelimiters(content: BlockContent): Range[] {
  const { text, critic } = content;
  const isLiteral = literalTest(content);
  const annotationOpeners = annotationSigns(text).filter(({ from, to }) => to - from > "=>".length && !isLiteral(from));
  const ofCriticMarkup = critic.toPair
    .filter(({ role }) => role !== "arrow")
    .map(({ from, to, role, sign }) => ({ from, to: role === "opener" && sign === ">>" ? text.length : to }));
  return [...annotationOpeners, ...ofCriticMarkup];
}

function inProse(syntax: NoteSyntax, find: (content: BlockContent) => Range[]): Range[] {
  return syntax.blocks
    .filter((block) => isProse(block) && MAY_BE_BROKEN.test(syntax.text.slice(block.from, block.to)))
    .map((block) => syntax.content(block))
    .flatMap((content) =>
      find(content).map(({ from, to }) => ({ from: content.toSource(from), to: content.toSource(to) })),
    );
}

export const brokenCommentsIn = (syntax: NoteSyntax): Range[] => inProse(syntax, brokenComments);

/** @param syntax Of a text from which all whole marks, other than plain highlights, have been taken. */
export const looseDelimitersIn = (syntax: NoteSyntax): Range[] => inProse(syntax, looseDelimiters);
