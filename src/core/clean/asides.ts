// All that is said about a text and is no part of it: comments, signatures, and other programs' markers.
import { isHiddenComment } from "../syntax/comment-forms";
import { ownCriticMarkup } from "../syntax/critic";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { overlaps, type Range } from "../text/ranges";

const IN_HTML = /%%[^]*?%%|<!--[^]*?(?:-->|$)/g;
/** The group is whatever CriticMarkup's opener or closer holds besides its braces and its sign. */
const METADATA = [/(\{".*\}@@)/, /\}(\{\w.*\})/, /^\{\{?(\w.*"[ \t]*)/];

function signaturesOf(text: string, mark: MarkNode): Range[] {
  return ownCriticMarkup(text, mark).flatMap(({ from, to }) => {
    const markup = text.slice(from, to);
    const metadata = METADATA.map((pattern) => pattern.exec(markup)?.[1]).find(Boolean);
    const start = from + markup.indexOf(metadata ?? "");
    return metadata ? { from: start, to: start + metadata.length } : [];
  });
}

/** Each comment, signature and marker that overlaps a range, in order, and none inside another. A footnote is visible text. */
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
      ...(mark.kind === "comment" ? [mark] : signaturesOf(syntax.text, mark)),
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
