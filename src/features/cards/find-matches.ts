// Where Find in note has its matches. It selects nothing, and only draws them, with a class that themes know too.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { type Decoration, EditorView } from "@codemirror/view";
import type { Range } from "../../core/text/ranges";

const MATCH_CLASS = "obsidian-search-match-highlight";
const setMatches = StateEffect.define<readonly Range[]>();

/** The matches in view. */
export const findMatches = StateField.define<readonly Range[]>({
  create: () => [],
  update(matches, { changes, effects }) {
    for (const effect of effects) if (effect.is(setMatches)) return effect.value;
    if (changes.empty || matches.length === 0) return matches;
    return matches.map(({ from, to }) => ({ from: changes.mapPos(from), to: changes.mapPos(to) }));
  },
  provide: (): Extension => EditorView.updateListener.of(({ view }) => followMatches(view)),
});

const isMatch = ({ spec }: Decoration): boolean => (spec as { class?: string }).class?.includes(MATCH_CLASS) === true;

/** The field cannot look for itself, since other decorations are worked out from it. */
function followMatches(view: EditorView): void {
  const { state, viewport } = view;
  const matches: Range[] = [];
  // A view plugin's decorations come as a function. Find's are part of the state.
  for (const decorations of state.facet(EditorView.decorations)) {
    if (typeof decorations === "function") continue;
    decorations.between(viewport.from, viewport.to, (from, to, decoration) => {
      if (isMatch(decoration)) matches.push({ from, to });
    });
  }
  if (JSON.stringify(matches) !== JSON.stringify(state.field(findMatches)))
    view.dispatch({ effects: setMatches.of(matches) });
}
