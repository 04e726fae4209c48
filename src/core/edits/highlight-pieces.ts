// Highlighting what is one selection to the user, though it may be several pieces of the source.
import { t } from "../../i18n";
import type { EditResult } from "../guard/edit";
import { mended } from "../guard/mend";
import { isRefusal } from "../refusal";
import type { ColorName } from "../syntax/colors";
import { NoteSyntax } from "../syntax/note-syntax";
import { rangeOf, type Selection } from "../text/selections";
import { highlighted } from "../wrap/layers";
import type { Mode } from "../wrap/plan";
import { wrapInline } from "../wrap/wrap";

/** Joins two pieces that only a highlight's delimiter parts, so that the highlight grows. One with comments keeps its words. */
function acrossHighlights(syntax: NoteSyntax, pieces: readonly Selection[]): Selection[] {
  const joined: Selection[] = [];
  for (const { from, to } of pieces.map(rangeOf)) {
    const last = joined.at(-1);
    const gap = last && syntax.text.slice(last.head, from).trim();
    const isDelimiter =
      last &&
      syntax.marksNear({ from: last.head, to: from }).some((mark) => {
        if (mark.kind !== "highlight" || mark.end > mark.to) return false;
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

function wrapPieces(text: string, pieces: readonly Selection[], color: ColorName | null, mode: Mode): EditResult {
  const syntax = NoteSyntax.of(text);
  const markup = { noun: t("a highlight"), layers: [highlighted(color ?? undefined)] };
  const result = wrapInline(syntax, acrossHighlights(syntax, pieces), markup, mode);
  return !isRefusal(result) && result.changes.some(({ from, to }) => from < to) ? mended(text, result) : result;
}

/** Highlights the pieces. What is highlighted already gets the colour, if one is given. */
export function highlightPieces(text: string, pieces: readonly Selection[], color: ColorName | null): EditResult {
  return wrapPieces(text, pieces, color, "ensure");
}

/** The same, but the highlight comes off if all of the pieces have it. */
export function togglePieces(text: string, pieces: readonly Selection[], color: ColorName | null): EditResult {
  const added = highlightPieces(text, pieces, color);
  if (isRefusal(added) || added.changes.length > 0) return added;
  const removed = wrapPieces(text, pieces, color, "toggle");
  return isRefusal(removed) ? removed : { ...removed, summary: t("Removed the highlight.") };
}
