// Comments and other programs' markers are not sent to a model, so its reply lacks them. They go back where they stood.
import { asidesIn } from "../../../core/clean/asides";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { markersIn } from "../../../core/syntax/reserved";
import type { MarkNode, TokenType } from "../../../core/syntax/types";
import { offsetMap } from "../../../core/text/offset-map";
import { contains, overlaps, type Range } from "../../../core/text/ranges";
import { applyChanges, deletion, insertion, type TextChange } from "../../../core/text/text-change";
import { wordDiff } from "../../../core/comparing/word-diff";
import { type AsideCut, cutsFor } from "./cuts";

/** A comment can stand in the text of these. In any other, it would show, or break an address. */
const HOLDS_COMMENTS: readonly TokenType[] = [
  "strong",
  "emphasis",
  "strikethrough",
  "highlight",
  "mark-element",
  "annotation",
  "link",
  "brackets",
  "inline-footnote",
];

/** The offset itself, or the end of the markup that a comment there would break. */
function outsideMarkup(reply: NoteSyntax, offset: number): number {
  const block = reply.blockAt(offset);
  const broken = (block ? reply.tokens(block) : []).find(({ type, from, to, innerFrom, innerTo }) => {
    const isInText = HOLDS_COMMENTS.includes(type) && innerFrom <= offset && offset <= innerTo;
    return from < offset && offset < to && !isInText;
  });
  return broken?.to ?? offset;
}

function placeFor({ clingsTo, followsText }: AsideCut, reply: NoteSyntax, offset: number): number {
  const { text } = reply;
  const lineStart = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const opensLine = /^[\s>]*$/.test(text.slice(lineStart, offset));
  if (clingsTo === "line-end") return `${text}\n`.indexOf("\n", offset);
  if (clingsTo === "line-start") return opensLine ? offset : lineStart;
  // An HTML comment that opens a line makes HTML of all of it, so it goes after the first word.
  const firstWord = opensLine && followsText ? /^\s*\S*/.exec(text.slice(offset))![0].length : 0;
  return outsideMarkup(reply, offset + firstWord);
}

/** What became of each mark: the reply's nearest with the same text, else its nearest that is new. */
function heirsOf(old: MarkNode[], reply: NoteSyntax, map: (offset: number) => number): Map<MarkNode, MarkNode> {
  const heirs = new Map<MarkNode, MarkNode>();
  const free = new Set(reply.marks);
  for (const needsSameText of [true, false]) {
    for (const mark of old.filter((it) => !heirs.has(it))) {
      const distance = ({ to }: MarkNode): number => Math.abs(to - map(mark.to));
      const [heir] = [...free]
        .filter(({ kind, text }) => kind === mark.kind && (!needsSameText || text === mark.text))
        .sort((a, b) => distance(a) - distance(b));
      if (!heir) continue;
      heirs.set(mark, heir);
      free.delete(heir);
    }
  }
  return heirs;
}

/**
 * A reply with the comments and markers of the passage that it replaces.
 * @param spent The comments that were the instruction, which do not come back.
 */
export function withAsides(reply: string, syntax: NoteSyntax, target: Range, spent: readonly Range[]): string {
  const original = syntax.text.slice(target.from, target.to);
  const asides = asidesIn(syntax, target).filter((aside) => contains(target, aside));
  const cuts = cutsFor(syntax, target, asides).filter(
    ({ source }) => reply.split(source).length < original.split(source).length,
  );
  if (cuts.length === 0) return reply;
  const deletions = cuts.map(({ from, to }) => deletion(from - target.from, to - target.from));
  const intoSent = offsetMap(deletions);
  const intoReply = offsetMap(wordDiff(applyChanges(original, deletions), reply));
  const mapped = (offset: number, side: 1 | -1 = -1): number => intoReply(intoSent(offset - target.from, 1), side);
  const parsed = new NoteSyntax(reply, false);
  const marks = syntax.marksNear(target).filter((mark) => mark.kind !== "comment" && contains(target, mark));
  const heirs = heirsOf(marks, parsed, mapped);
  const insertions: TextChange[] = [];
  let floor = 0;
  for (const cut of cuts.filter((it) => !spent.some((remark) => overlaps(remark, it)))) {
    const offset = mapped(cut.from, cut.clingsTo === "line-end" ? 1 : -1);
    const source = syntax.text.slice(cut.from, cut.to);
    const heir = typeof cut.clingsTo === "string" ? undefined : heirs.get(cut.clingsTo);
    if (heir) insertions.push(insertion(heir.to <= offset && offset <= heir.end ? offset : heir.end, source));
    else {
      // Markers that open and close something have to keep their order.
      floor = Math.max(placeFor(cut, parsed, offset), floor);
      insertions.push(insertion(floor, source));
    }
  }
  return applyChanges(reply, insertions);
}

/** Replaces a range, but steps over each of its markers that the replacement holds too. */
export function changesAroundMarkers(syntax: NoteSyntax, target: Range, replacement: string): TextChange[] {
  const changes: TextChange[] = [];
  let from = target.from;
  let rest = replacement;
  for (const marker of markersIn(syntax, target)) {
    const source = syntax.text.slice(marker.from, marker.to);
    const at = rest.indexOf(source);
    if (at === -1) continue;
    changes.push({ from, to: marker.from, insert: rest.slice(0, at) });
    from = marker.to;
    rest = rest.slice(at + source.length);
  }
  return [...changes, { from, to: target.to, insert: rest }];
}
