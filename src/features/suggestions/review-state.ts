// What one editor knows of its note's suggestions. Typing only maps offsets: it never reads the note.
import { StateEffect, StateField, type ChangeDesc, type Range as Placed, type Text } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { Range } from "../../core/text/ranges";
import { overlaps } from "../../core/text/ranges";
import type { ReviewLayout } from "./model/layout";
import type { Suggestion } from "./pending";
import { DeletedBreak, Insertion, type Bar } from "./review-widgets";

export interface ShownSuggestion extends Range, ReviewLayout {
  suggestion: Suggestion;
  underReview: boolean;
  bar: Bar;
}

export const show = StateEffect.define<readonly ShownSuggestion[]>();

/** Whether any change reaches into a range. Typing at either end of it does not. */
export function changesReachInto(changes: ChangeDesc, range: Range): boolean {
  let touched = false;
  changes.iterChangedRanges((from, to) => {
    touched ||= overlaps({ from, to }, range);
  }, true);
  return touched;
}

function mapped(shown: ShownSuggestion, changes: ChangeDesc): ShownSuggestion {
  const from = changes.mapPos(shown.from, 1);
  return { ...shown, from, to: from + shown.to - shown.from, barAt: changes.mapPos(shown.barAt, -1) };
}

const TARGET = Decoration.mark({ class: "inkmark-suggestion-target" });
const DELETED = Decoration.mark({ tagName: "del", class: "inkmark-deleted" });
const DELETED_BREAK = Decoration.widget({ widget: new DeletedBreak(), side: 1 });

function* decorate(shown: ShownSuggestion, doc: Text): Generator<Placed<Decoration>> {
  const { from: start, suggestion } = shown;
  yield Decoration.widget({ widget: shown.bar, block: true, side: 1 }).range(doc.lineAt(shown.barAt).to);
  if (!shown.underReview || !shown.inText) {
    yield TARGET.range(start, shown.to);
    return;
  }
  for (const { from, to, insert } of suggestion.diff) {
    for (const { 0: part, index } of suggestion.original.slice(from, to).matchAll(/[^\n]+|\n/g)) {
      const at = start + from + index;
      yield part === "\n" ? DELETED_BREAK.range(at) : DELETED.range(at, at + part.length);
    }
    if (insert) yield Decoration.widget({ widget: new Insertion(insert), side: -1 }).range(start + to);
  }
}

export const reviewField = StateField.define<{ shown: readonly ShownSuggestion[]; decorations: DecorationSet }>({
  create: () => ({ shown: [], decorations: Decoration.none }),
  update(value, { effects, changes, docChanged, newDoc }) {
    let shown = effects.findLast((effect) => effect.is(show))?.value;
    if (!shown && (!docChanged || value.shown.length === 0)) return value;
    shown ??= value.shown.filter((it) => !changesReachInto(changes, it)).map((it) => mapped(it, changes));
    return {
      shown,
      decorations: Decoration.set(
        shown.flatMap((it) => [...decorate(it, newDoc)]),
        true,
      ),
    };
  },
  provide: (field) => EditorView.decorations.from(field, ({ decorations }) => decorations),
});
