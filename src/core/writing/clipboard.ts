// What a copy of some prose holds. Each mark whose words are all in it comes whole. An annotation or a change that the copy
// runs into or out of comes with the words that it has there, while its thread stays behind. No other half of a mark comes.
import { haveWordsInCommon, wordsIn } from "../edits/words";
import { groupedBy } from "../grouped-by";
import { sidesOf } from "../syntax/critic-changes";
import { insideOf } from "../syntax/facts";
import { isOnWholeNote } from "../syntax/identifier";
import type { NoteSyntax } from "../syntax/note-syntax";
import { rangeDelimiters } from "../syntax/range-ends";
import { isPairOf } from "../syntax/range-pairs";
import type { MarkNode } from "../syntax/types";
import { contains, hullOf, overlaps, type Range, subtract } from "../text/ranges";
import { applyChanges } from "../text/text-change";
import { type HiddenPart, type HiddenRole, hiddenPartsIn } from "./hidden-parts";

/** What is written for each part of a mark of which only some words are copied. */
type Halved = Partial<Record<HiddenRole, string>>;

/** Whether a stretch of source holds all the words of a mark or, if that has none, its chip. */
export function holdsWords(syntax: NoteSyntax, range: Range, mark: MarkNode, parts: readonly HiddenPart[]): boolean {
  const isCutOff =
    mark.form === "range" && !mark.wordsGone && (mark.from === mark.innerFrom || mark.innerTo === mark.to);
  if (isCutOff) return false;
  const inner = insideOf(mark);
  const words = mark.kind === "comment" ? null : wordsIn(syntax, inner);
  return contains(range, words ?? parts.find(({ hasChip }) => hasChip) ?? inner);
}

/** Whoever selects within one side of a change means to copy those words alone. */
function halvedChange({ text }: NoteSyntax, mark: MarkNode, seen: readonly Range[]): Halved | null {
  const { removed, added } = sidesOf(text, { ...mark, arrow: mark.arrow ?? -1 });
  if ([removed, added].some((side) => side && contains(side, hullOf(seen)))) return null;
  const [hasOld, hasNew] = [removed, added].map((side) => !!side && seen.some((each) => overlaps(each, side)));
  if (!hasOld && !hasNew) return null;
  const [first] = mark.thread;
  const signature = first?.role === "remark" && first.author ? text.slice(first.from, first.to) : "";
  if (hasOld && hasNew) return { opener: "{~~", arrow: "~>", closer: `~~}${signature}` };
  return hasOld ? { opener: "{--", closer: `--}${signature}` } : { opener: "{++", closer: `++}${signature}` };
}

function halvedAnnotation(syntax: NoteSyntax, mark: MarkNode, id: string, seen: readonly Range[]): Halved | null {
  const { text } = syntax;
  const inner = insideOf(mark);
  const copied = hullOf(seen);
  if (isOnWholeNote(mark) || !haveWordsInCommon(syntax, inner, copied)) return null;
  if (!subtract(copied, [inner]).some((beyond) => wordsIn(syntax, beyond))) return null;
  const pair = mark.form === "range" ? syntax.rangesIn(mark).find((each) => isPairOf(each, mark)) : undefined;
  if (!pair) return { opener: text.slice(mark.from, mark.textFrom), closer: text.slice(mark.innerTo, mark.to) };
  const [opener, closer] = rangeDelimiters(pair.id, id);
  return { opener, closer };
}

/** @param marks Those whose markup is hidden. */
export function copiedSource(syntax: NoteSyntax, range: Range, marks: readonly MarkNode[]): string {
  const { text } = syntax;
  const parts = hiddenPartsIn(syntax, marks);
  const byMark = groupedBy(parts, ({ mark }) => mark);
  const whole = new Set(marks.filter((mark) => holdsWords(syntax, range, mark, byMark.get(mark) ?? [])));
  const seen = subtract(range, parts);
  const halves = new Map<MarkNode, Halved>();
  for (const mark of marks.filter((each) => seen.length > 0 && !whole.has(each) && overlaps(each, range))) {
    const halved =
      (mark.kind === "change" && halvedChange(syntax, mark, seen)) ||
      (mark.kind === "annotation" && halvedAnnotation(syntax, mark, mark.id, seen));
    if (halved) halves.set(mark, halved);
  }
  const written = ({ mark, role, from, to }: HiddenPart): string =>
    whole.has(mark) ? text.slice(from, to) : (halves.get(mark)?.[role] ?? "");
  // A long range may have an end outside the text that was read.
  const farEnds = (role: HiddenRole): string[] =>
    [...halves].flatMap(([mark, halved]) =>
      byMark.get(mark)?.some((part) => part.role === role) ? [] : halved[role]!,
    );
  const inside = parts
    .filter((part) => overlaps(part, range))
    .map((part) => ({
      from: Math.max(0, part.from - range.from),
      to: Math.min(range.to, part.to) - range.from,
      insert: written(part),
    }));
  return [
    ...farEnds("opener"),
    ...parts.filter(({ to }) => to <= range.from).map(written),
    applyChanges(text.slice(range.from, range.to), inside),
    ...parts.filter(({ from }) => from >= range.to).map(written),
    ...farEnds("closer"),
  ].join("");
}
