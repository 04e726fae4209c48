// Folds a mark's remarks away in Live Preview, and leaves a chip.
import { StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import { editorLivePreviewField } from "obsidian";
import { touches, type Range } from "../../core/text/ranges";
import { cardOptions, isFolding } from "./editor-threads";
import { foldsIn, isHidden, revealed, type DrawnFold } from "./fold-state";

function decorationsOf(state: EditorState, folds: readonly DrawnFold[]): DecorationSet {
  const hidden = folds.filter((fold) => isHidden(state, fold));
  return Decoration.set(
    hidden.map(({ decoration, from, to }) => decoration.range(from, to)),
    true,
  );
}

const setLongFolds = StateEffect.define<{ within: Range; folds: DrawnFold[] }>();

/** The folds of several lines that have come into view. A view plugin may not hide a line break, but a field may. */
const longFolds = StateField.define<readonly DrawnFold[]>({
  create: () => [],
  update(before, { changes, docChanged, effects }) {
    let folds = before;
    if (docChanged && folds.length > 0) {
      folds = folds
        .filter(({ from, to }) => changes.touchesRange(from + 1, to - 1) === false)
        .map((fold) => ({ ...fold, from: changes.mapPos(fold.from, 1), to: changes.mapPos(fold.to, -1) }));
    }
    for (const effect of effects) {
      if (!effect.is(setLongFolds)) continue;
      folds = [...folds.filter((fold) => !touches(fold, effect.value.within)), ...effect.value.folds];
    }
    return folds;
  },
  provide: (field) =>
    EditorView.decorations.compute([field, revealed, "selection", cardOptions, editorLivePreviewField], (state) =>
      decorationsOf(state, isFolding(state) ? state.field(field) : []),
    ),
});

class Folding {
  decorations: DecorationSet = Decoration.none;
  #isStale = false;
  #timer = 0;
  readonly #view: EditorView;

  constructor(view: EditorView) {
    this.#view = view;
    this.#fold();
  }

  update(update: ViewUpdate): void {
    const { state, startState } = update;
    this.#isStale ||=
      update.docChanged ||
      update.viewportChanged ||
      update.selectionSet ||
      isFolding(state) !== isFolding(startState) ||
      state.facet(cardOptions) !== startState.facet(cardOptions) ||
      state.field(revealed) !== startState.field(revealed, false);
    // New decorations would replace the text node that an input method is writing into.
    if (update.view.composing) this.decorations = this.decorations.map(update.changes);
    else if (this.#isStale) this.#fold();
  }

  destroy(): void {
    window.clearTimeout(this.#timer);
  }

  /** Brings the field of long folds up to date. No transaction may start during an update, so this one waits. */
  syncSoon(): void {
    window.clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      const within = this.#view.viewport;
      this.#view.dispatch({ effects: setLongFolds.of({ within, folds: this.#longFoldsInView() }) });
    });
  }

  #longFoldsInView(folds = foldsIn(this.#view.state, this.#view.viewport)): DrawnFold[] {
    return folds.filter((fold) => fold.crossesLines && touches(fold, this.#view.viewport));
  }

  #fold(): void {
    const { state, viewport } = this.#view;
    const folds = foldsIn(state, viewport);
    this.#isStale = false;
    this.decorations = decorationsOf(
      state,
      folds.filter((fold) => !fold.crossesLines),
    );
    const wanted = this.#longFoldsInView(folds);
    const held = state.field(longFolds).filter((fold) => touches(fold, viewport));
    const isHeld = (fold: DrawnFold): boolean =>
      held.some(({ from, to, decoration }) => from === fold.from && to === fold.to && decoration === fold.decoration);
    if (wanted.length !== held.length || !wanted.every(isHeld)) this.syncSoon();
  }
}

export const folding: Extension = [
  revealed,
  longFolds,
  ViewPlugin.define((view) => new Folding(view), {
    decorations: (plugin) => plugin.decorations,
    eventObservers: {
      compositionend() {
        this.syncSoon();
      },
    },
  }),
];
