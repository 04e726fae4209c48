// A colour goes on the words that were selected. Where those begin or end inside a highlight of another colour, the rest
// of that highlight keeps its own.
import { type Edit, type EditResult, followedBy, together } from "../guard/edit";
import { guarded } from "../guard/guard";
import { changing } from "../guard/intent";
import { isRefusal } from "../refusal";
import { isColorName } from "../syntax/colors";
import { insideOf } from "../syntax/facts";
import { NoteSyntax } from "../syntax/note-syntax";
import { hasRemarks } from "../syntax/thread";
import type { MarkNode } from "../syntax/types";
import { offsetMap } from "../text/offset-map";
import { contains, hullOf, overlaps, type Range, trimRange } from "../text/ranges";
import { mapSelection, rangeOf, type Selection } from "../text/selections";
import { applyChanges, deletion, insertion } from "../text/text-change";
import { colorAsRange } from "./color-range";
import { wordsIn } from "./words";

/** Moves one delimiter of a plain `==` highlight out of a selection. Null unless a space parts the two there. */
function shrunk(syntax: NoteSyntax, mark: MarkNode, selected: Range): Edit | null {
  const { text } = syntax;
  const keepsStart = mark.from < selected.from;
  const kept = trimRange(
    text,
    keepsStart ? { from: mark.textFrom, to: selected.from } : { from: selected.to, to: mark.innerTo },
  );
  if (mark.form !== "equals" || mark.end > mark.to || !/\s/.test(text.charAt(keepsStart ? kept.to : kept.from - 1)))
    return null;
  const changes = keepsStart
    ? [insertion(kept.to, "=="), deletion(mark.innerTo, mark.to)]
    : [deletion(mark.from, mark.textFrom), insertion(kept.from, text.slice(mark.from, mark.textFrom))];
  const edit = guarded(text, { changes, intent: [changing(mark, "highlight")] });
  return isRefusal(edit) ? null : edit;
}

/** Runs an edit that colours the selections. A highlight that cannot give up the selected words keeps them. */
export function besideOtherColors(
  text: string,
  selections: readonly Selection[],
  color: string | null,
  paint: (text: string, selections: readonly Selection[]) => EditResult,
): EditResult {
  const syntax = NoteSyntax.of(text);
  const selectedWords = selections.length > 0 ? wordsIn(syntax, hullOf(selections.map(rangeOf))) : null;
  const isOnPart = (mark: MarkNode): boolean => {
    const own =
      mark.kind === "highlight" &&
      mark.form !== "range" &&
      mark.color !== color &&
      hasRemarks(mark) &&
      wordsIn(syntax, insideOf(mark));
    return !!own && overlaps(own, selectedWords!) && !contains(selectedWords!, own);
  };
  // A commented highlight has to keep its words, and `==` cannot lie over it.
  const isOneStretch =
    selectedWords &&
    selections.every(({ anchor, head }) => anchor !== head) &&
    syntax.blocksIn(selectedWords).length === 1;
  if (isOneStretch && color !== null && isColorName(color) && syntax.marksNear(selectedWords).some(isOnPart)) {
    const edit = colorAsRange(text, selectedWords, color, false);
    return isRefusal(edit)
      ? edit
      : { ...edit, selections: selections.map((each) => mapSelection(each, offsetMap(edit.changes))) };
  }
  const shrinking = new Map<MarkNode, Edit>();
  const clipped = selections.map((selection) => {
    let selected = wordsIn(syntax, rangeOf(selection));
    for (const mark of selected ? syntax.marksNear(selected) : []) {
      const words: Range | null = wordsIn(syntax, insideOf(mark));
      const isOther = mark.kind === "highlight" && mark.form !== "range" && mark.color !== color;
      if (
        !isOther ||
        !words ||
        !selected ||
        !overlaps(words, selected) ||
        contains(words, selected) ||
        contains(selected, words)
      )
        continue;
      const edit = shrinking.has(mark) ? null : shrunk(syntax, mark, selected);
      if (edit) shrinking.set(mark, edit);
      else
        selected = trimRange(
          text,
          mark.from < selected.from ? { from: mark.end, to: selected.to } : { from: selected.from, to: mark.from },
        );
      selection = { anchor: selected.from, head: selected.to };
    }
    return selection;
  });
  if (shrinking.size === 0) return paint(text, clipped);
  const first = together([...shrinking.values()]);
  const map = offsetMap(first.changes);
  const second = paint(
    applyChanges(text, first.changes),
    clipped.map((selection) => mapSelection(selection, map)),
  );
  return isRefusal(second) ? second : guarded(text, followedBy(text, first, second));
}
