// The difference between a passage as it reads and a new wording, as changes to its source that leave its marks alone.
import type { NoteSyntax } from "../syntax/note-syntax";
import { offsetMap } from "../text/offset-map";
import { overlaps, type Range, sliceWithout, subtract } from "../text/ranges";
import { invert, type TextChange } from "../text/text-change";
import { deleting } from "../wrap/removal";
import { type HiddenPart, hiddenPartsIn, isHeld } from "../writing/hidden-parts";
import { wordDiff } from "./word-diff";

/** The comments in a range, and the delimiters of the marks that they are about. */
export function unseenMarkupIn(syntax: NoteSyntax, range: Range): HiddenPart[] {
  const marks = syntax
    .marksToDraw(range)
    .filter((mark) => mark.kind === "comment" || (mark.kind !== "change" && isHeld(mark)));
  return hiddenPartsIn(syntax, marks).filter((part) => overlaps(part, range));
}

/** A difference that crosses unseen markup is cut there, and its new words take the place of the longest part. */
export function differenceOfProse(
  text: string,
  range: Range,
  unseen: readonly HiddenPart[],
  wanted: string,
  split: (text: string) => string[],
): TextChange[] {
  const old = sliceWithout(text, range, unseen);
  const cuts = deleting([{ from: 0, to: range.from }, ...unseen]);
  const toSource = offsetMap(invert(text, cuts));
  return wordDiff(old, wanted, split)
    .filter(({ from, to, insert }) => old.slice(from, to) !== insert)
    .flatMap(({ from, to, insert }) => {
      const start = Math.max(range.from, Math.min(range.to, toSource(from, 1)));
      if (from === to) {
        // New words at a mark's edge stay outside it.
        const opener = unseen.find((part) => part.role === "opener" && part.to === start);
        const at = Math.max(range.from, opener?.from ?? start);
        return { from: at, to: at, insert };
      }
      const parts = subtract({ from: start, to: toSource(to, -1) }, unseen);
      const longest = parts.reduce((a, b) => (b.to - b.from > a.to - a.from ? b : a));
      return parts.map((part) => ({ ...part, insert: part === longest ? insert : "" }));
    });
}
