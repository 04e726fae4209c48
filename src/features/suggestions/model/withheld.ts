// What is kept from a model: comments, and other programs' markers.
import { isHiddenComment } from "../../../core/syntax/comment-forms";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { markersIn } from "../../../core/syntax/reserved";
import { applyChanges } from "../../../core/text/text-change";
import { contains, overlaps, type Range } from "../../../core/text/ranges";

const IN_HTML = /%%[^]*?%%|<!--[^]*?(?:-->|$)/g;

/** Each comment and marker that overlaps a range, in order, and none inside another. A footnote is visible text. */
export function asidesIn(syntax: NoteSyntax, range: Range): Range[] {
  const inBlocks = syntax.blocksIn(range).flatMap((block) => {
    const content = syntax.content(block);
    if (!/%%|<!--|\{>>/.test(content.text)) return [];
    const critic = content.critic.comments.map((comment) => content.rangeInSource(comment));
    // Nothing is parsed in HTML, but whoever wrote a comment there meant one.
    const inHtml = block.type === "html" ? [...syntax.text.slice(block.from, block.to).matchAll(IN_HTML)] : [];
    return [
      ...syntax.tokens(block).filter(isHiddenComment),
      ...critic,
      ...inHtml.map(({ 0: source, index }) => ({ from: block.from + index, to: block.from + index + source.length })),
    ];
  });
  const ofMarks = syntax
    .marksNear(range)
    .flatMap((mark): Range[] => [
      ...(mark.kind === "comment" ? [mark] : []),
      ...mark.commentNodes.filter(({ role }) => role === "remark"),
    ]);
  const found: Range[] = [];
  for (const { from, to } of [...inBlocks, ...ofMarks].sort((a, b) => a.from - b.from || b.to - a.to)) {
    const last = found.at(-1);
    if (last && from < last.to) last.to = Math.max(last.to, to);
    else found.push({ from, to });
  }
  return found.filter((aside) => overlaps(aside, range));
}

/** The user's comments that lie wholly in a range. */
export function commentsWithin(syntax: NoteSyntax, range: Range): Range[] {
  const markers = new Set(markersIn(syntax, range).map(({ from }) => from));
  return asidesIn(syntax, range).filter((aside) => contains(range, aside) && !markers.has(aside.from));
}

/** The remarks of the mark whose text a passage is. When they are the instruction, they go with it. */
export function ownRemarks(syntax: NoteSyntax, target: Range): Range[] {
  const mark = syntax
    .marksNear(target)
    .findLast(({ textFrom, innerTo }) => textFrom === target.from && innerTo === target.to);
  return mark?.commentNodes.filter(({ role }) => role === "remark") ?? [];
}

/**
 * Whether each comment in a passage is still one, letter for letter, once the passage is replaced.
 * @param spent Those that are meant to go.
 */
export function keepsComments(syntax: NoteSyntax, target: Range, replacement: string, spent: Range[] = []): boolean {
  const before = commentsWithin(syntax, target).filter((comment) => !spent.some((it) => overlaps(it, comment)));
  if (before.length === 0) return true;
  const after = new NoteSyntax(applyChanges(syntax.text, [{ ...target, insert: replacement }]));
  const placed = { from: target.from, to: target.from + replacement.length };
  const kept = asidesIn(after, placed).map(({ from, to }) => after.text.slice(from, to));
  return before.every(({ from, to }) => {
    const at = kept.indexOf(syntax.text.slice(from, to));
    if (at !== -1) kept.splice(at, 1);
    return at !== -1;
  });
}
