// What a copy of some prose holds: each mark whose words are all in it, whole, and no half of any other.
import { wordsIn } from "../edits/words";
import { groupedBy } from "../grouped-by";
import { sidesOf } from "../syntax/critic-changes";
import { insideOf } from "../syntax/facts";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { contains, type Range, sliceWithout } from "../text/ranges";
import { type HiddenPart, hiddenPartsIn } from "./hidden-parts";

/** Whether a stretch of source holds all the words of a mark or, if that has none, its chip. */
export function holdsWords(syntax: NoteSyntax, range: Range, mark: MarkNode, parts: readonly HiddenPart[]): boolean {
  const isCutOff =
    mark.form === "range" && !mark.wordsGone && (mark.from === mark.innerFrom || mark.innerTo === mark.to);
  if (isCutOff) return false;
  const inner = insideOf(mark);
  const words = mark.kind === "comment" ? null : wordsIn(syntax, inner);
  return contains(range, words ?? parts.find(({ hasChip }) => hasChip) ?? inner);
}

/** @param marks Those whose markup is hidden. */
export function copiedSource(syntax: NoteSyntax, range: Range, marks: readonly MarkNode[]): string {
  const { text } = syntax;
  const parts = hiddenPartsIn(syntax, marks);
  const byMark = groupedBy(parts, ({ mark }) => mark);
  const copied = new Set(marks.filter((mark) => holdsWords(syntax, range, mark, byMark.get(mark) ?? [])));
  const sourceOf = (test: (part: HiddenPart) => boolean): string =>
    parts
      .filter((part) => copied.has(part.mark) && test(part))
      .map(({ from, to }) => text.slice(from, to))
      .join("");
  // Without its change around it, struck text would pass for prose. Whoever selects nothing else means to copy it.
  const struck = marks
    .flatMap((mark) =>
      mark.kind === "change" && !copied.has(mark)
        ? (sidesOf(text, { ...mark, arrow: mark.arrow ?? -1 }).removed ?? [])
        : [],
    )
    .filter((old) => !contains(old, range));
  const cuts = [...struck, ...parts.filter((part) => !copied.has(part.mark) || !contains(range, part))];
  const isBefore = ({ from }: Range): boolean => from < range.from;
  return (
    sourceOf(isBefore) + sliceWithout(text, range, cuts) + sourceOf((part) => !isBefore(part) && part.to > range.to)
  );
}
