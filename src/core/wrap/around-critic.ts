// Markup goes between CriticMarkup's delimiters and never around one, so that accepting or rejecting a change leaves it whole.
import { COMMENT_FORMS } from "../syntax/comment-forms";
import { withCriticBraces } from "../syntax/critic";
import { contains, overlaps, subtract, type Range } from "../text/ranges";
import type { Passage } from "./passage";

/** The stretches of a range between CriticMarkup's delimiters. Its comments are left out, unless the range is inside one. */
export function aroundCriticMarkup(passage: Passage, range: Range): Range[] {
  // Markup could go around the thread of `{==a==}` only along with the braces, so each comment of it stands apart.
  const thread = passage
    .threadsNear(range)
    .filter(({ mark }) => mark.kind === "change" || withCriticBraces(passage.text, mark).to > mark.to)
    .flatMap(({ mark }) => mark.commentNodes.filter(({ from, to }) => from >= mark.to && from < to));
  const hidden = thread.filter((comment) => COMMENT_FORMS[comment.form].isHidden && overlaps(comment, range));
  const asides = [...passage.criticCommentsNear(range), ...thread].filter((aside) => !contains(aside, range));
  const stretches = subtract(range, [...passage.criticDelimitersNear(range), ...asides, ...hidden]);
  // A hidden comment is a stretch of its own, which the command that hides text can take off.
  const ofHidden = hidden.map(({ from, to }) => ({ from: Math.max(from, range.from), to: Math.min(to, range.to) }));
  return [...stretches, ...ofHidden].sort((a, b) => a.from - b.from);
}

/** A cursor in one of CriticMarkup's delimiters counts as standing at the text that the delimiter goes around. */
export function outsideCriticDelimiter(passage: Passage, offset: number): number {
  const near = passage.criticDelimitersNear({ from: offset, to: offset });
  const delimiter = near.find(({ from, to }) => from < offset && offset < to);
  if (!delimiter) return offset;
  const isCloser = passage.text[delimiter.to - 1] === "}";
  return isCloser ? delimiter.from : delimiter.to;
}
