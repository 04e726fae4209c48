// Highlighting what is one selection to the user, though it may be several pieces of the source.
import { t } from "../../i18n";
import type { Edit, EditResult } from "../guard/edit";
import { mended } from "../guard/mend";
import { isRefusal } from "../refusal";
import { type ColorName, isColorName } from "../syntax/colors";
import { colorOf } from "../syntax/facts";
import { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { contains, hullOf, overlaps } from "../text/ranges";
import { rangeOf, type Selection } from "../text/selections";
import { highlighted } from "../wrap/layers";
import { recoloredTags } from "../wrap/mark-tag";
import type { Form, Layer } from "../wrap/markup";
import type { Mode } from "../wrap/plan";
import { wrapInline } from "../wrap/wrap";
import { markToAnswer } from "./comment-at";
import { besideOtherColors } from "./other-colors";
import { recolor } from "./recolor";

/** Joins two pieces that only a highlight's delimiter parts, so that the highlight grows. One with comments keeps its words. */
function acrossHighlights(syntax: NoteSyntax, pieces: readonly Selection[]): Selection[] {
  const joined: Selection[] = [];
  for (const { from, to } of pieces.map(rangeOf)) {
    const last = joined.at(-1);
    const gap = last && syntax.text.slice(last.head, from).trim();
    const isDelimiter =
      last &&
      syntax.marksNear({ from: last.head, to: from }).some((mark) => {
        if (mark.kind !== "highlight" || mark.form === "range" || mark.end > mark.to) return false;
        const opens = last.head <= mark.from && mark.textFrom <= from;
        const closes = last.head <= mark.innerTo && mark.to <= from;
        const delimiter = opens
          ? syntax.text.slice(mark.from, mark.textFrom)
          : syntax.text.slice(mark.innerTo, mark.to);
        return opens !== closes && gap === delimiter.trim();
      });
    if (last && isDelimiter) last.head = to;
    else joined.push({ anchor: from, head: to });
  }
  return joined;
}

/** The innermost highlight around each piece, or else all that it overlaps. */
function highlightsAt(syntax: NoteSyntax, pieces: readonly Selection[]): MarkNode[] {
  const found = pieces.map(rangeOf).flatMap((range) => {
    const near = syntax.marksNear(range).filter(({ kind, form }) => kind === "highlight" && form !== "range");
    return near.findLast((mark) => contains(mark, range)) ?? near.filter((mark) => overlaps(mark, range));
  });
  return [...new Set(found)];
}

/** No emoji stands for a colour of the user's own, so it takes a `<mark>`. */
function ownColor(color: string): Layer {
  const plain = highlighted();
  const forms = (text: string): Form[] => {
    const element = plain.forms(text).at(-1)!;
    return [{ ...element, open: recoloredTags(element.open, element.close, color)[0] }];
  };
  return { ...plain, forms };
}

function wrapPieces(text: string, pieces: readonly Selection[], layer: Layer, mode: Mode): EditResult {
  const syntax = NoteSyntax.of(text);
  const markup = { noun: t("a highlight"), layers: [layer] };
  const result = wrapInline(syntax, acrossHighlights(syntax, pieces), markup, mode);
  return !isRefusal(result) && result.changes.some(({ from, to }) => from < to) ? mended(text, result) : result;
}

/** Highlights the pieces. What is highlighted already gets the colour, if one is given. */
export function highlightPieces(text: string, pieces: readonly Selection[], color: ColorName | null): EditResult {
  return wrapPieces(text, pieces, highlighted(color ?? undefined), "ensure");
}

/** The same, but the highlight comes off if all of the pieces have it. */
export function togglePieces(text: string, pieces: readonly Selection[], color: ColorName | null): EditResult {
  if (color === null) return toggled(text, pieces, color);
  return besideOtherColors(text, pieces, color, (now, selected) => toggled(now, selected, color));
}

function toggled(text: string, pieces: readonly Selection[], color: ColorName | null): EditResult {
  const added = highlightPieces(text, pieces, color);
  if (isRefusal(added) || added.changes.length > 0) return added;
  const removed = wrapPieces(text, pieces, highlighted(color ?? undefined), "toggle");
  return isRefusal(removed) ? removed : { ...removed, summary: t("Removed the highlight.") };
}

/** Highlights the pieces in a named colour, in none, or in one of the user's own, whatever colour they had. */
export function colorPieces(text: string, pieces: readonly Selection[], color: string | null): EditResult {
  const syntax = NoteSyntax.of(text);
  const selected = markToAnswer(syntax, hullOf(pieces.map(rangeOf)));
  const isRange = selected?.kind === "highlight" && (selected.form === "range" || selected.form === "anchor");
  if (isRange && pieces.some(({ anchor, head }) => anchor !== head)) return recolor(syntax, selected, color);
  return besideOtherColors(text, pieces, color, (now, rest) => colored(now, rest, color));
}

function colored(text: string, pieces: readonly Selection[], color: string | null): EditResult {
  if (color !== null && isColorName(color)) return highlightPieces(text, pieces, color);
  const added = wrapPieces(text, pieces, color === null ? highlighted() : ownColor(color), "ensure");
  if (isRefusal(added)) return added;
  const syntax = NoteSyntax.of(text);
  const isKept = (mark: MarkNode): boolean =>
    colorOf(mark) !== color && !added.changes.some((change) => overlaps(change, mark));
  const edit: Edit = { changes: [...added.changes], intent: [...added.intent] };
  for (const mark of highlightsAt(syntax, pieces).filter(isKept)) {
    const recolored = recolor(syntax, mark, color);
    if (isRefusal(recolored)) return recolored;
    edit.changes.push(...recolored.changes);
    edit.intent = [...edit.intent, ...recolored.intent];
  }
  return edit;
}
