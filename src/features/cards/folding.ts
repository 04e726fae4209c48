// Hides the folds in Live Preview, and leaves a chip for each thread.
import { type EditorState, type Extension, type Range as Placed, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { editorLivePreviewField } from "obsidian";
import { contains, hullOf, type Range, touches } from "../../core/text/ranges";
import { byLine, sealedMarkup } from "../../render/decorations";
import { editorOfState, editorTracker } from "../../render/editor-of-state";
import { cardOptions, chunksOfEditor, isFolding } from "./editor-threads";
import { findMatches } from "./find-matches";
import { allFoldsIn, type Fold, foldsIn, isShown, shownSource } from "./fold-state";
import { typist } from "./typist";

const HIDDEN = Decoration.replace({});
// Obsidian and the painter hide a delimiter at the same offset. With this a fold comes first, and is drawn in one piece.
HIDDEN.startSide--;
const HIDDEN_LINE = Decoration.replace({ block: true });

/** The chip stands for the last character. At the first, Obsidian may hide a `==` of its own, and the chip with it. */
const beforeChip = ({ from, to, chip }: Fold): Range => ({ from, to: chip ? to - 1 : to });

/** Hiding an opener's line break instead would join a heading to that line, which has none of its style. */
function overLines(fold: Fold): Placed<Decoration> {
  const { from, to } = beforeChip(fold);
  return fold.ownLine && fold.role === "opener" ? HIDDEN_LINE.range(from, to - 1) : HIDDEN.range(from, to);
}

const setLongFolds = StateEffect.define<Range>();

function withFoldsIn(folds: readonly Fold[], state: EditorState, range: Range): Fold[] {
  const fresh = allFoldsIn(state, range).filter((fold) => fold.crossesLines);
  return [...folds.filter((fold) => !touches(fold, range)), ...fresh];
}

/** The folds of several lines that have come into view. A view plugin may not hide a line break, but a field may. */
const longFolds = StateField.define<readonly Fold[]>({
  create: () => [],
  update(before, transaction) {
    const { changes, docChanged, effects, startState } = transaction;
    let folds = before;
    if (docChanged) {
      folds = folds
        .filter(({ from, to }) => changes.touchesRange(from + 1, to - 1) === false)
        .map((fold) => ({ ...fold, from: changes.mapPos(fold.from, 1), to: changes.mapPos(fold.to, -1) }));
      // At once, or a line would show for a moment and the text would jump.
      if (transaction.newDoc.length > 0 && !editorOfState(startState)?.composing) {
        const chunks = chunksOfEditor(transaction.state, transaction.newSelection.main);
        if (chunks.length > 0) folds = withFoldsIn(folds, transaction.state, hullOf(chunks));
      }
    }
    for (const effect of effects)
      if (effect.is(setLongFolds)) folds = withFoldsIn(folds, transaction.state, effect.value);
    return folds.length + before.length === 0 ? before : folds;
  },
  provide: (field) =>
    EditorView.decorations.compute([field, shownSource, findMatches, cardOptions, editorLivePreviewField], (state) => {
      const hidden = isFolding(state) ? state.field(field).filter((fold) => !isShown(state, fold)) : [];
      return Decoration.set(hidden.map(overLines), true);
    }),
});

class Folding {
  decorations: DecorationSet = Decoration.none;
  /** Every fold in view, since the cursor crosses each in one step. */
  atoms: DecorationSet = Decoration.none;
  #isStale = false;
  #timer = 0;
  readonly #view: EditorView;

  constructor(view: EditorView) {
    this.#view = view;
    this.#fold();
  }

  update(update: ViewUpdate): void {
    const { state, startState, changes } = update;
    this.#isStale ||=
      update.docChanged ||
      update.viewportChanged ||
      isFolding(state) !== isFolding(startState) ||
      state.facet(cardOptions) !== startState.facet(cardOptions) ||
      state.field(longFolds) !== startState.field(longFolds, false) ||
      state.field(findMatches) !== startState.field(findMatches, false) ||
      state.field(shownSource) !== startState.field(shownSource, false);
    // New decorations would replace the text node that an input method is writing into.
    if (update.view.composing || update.view.plugin(typist)?.composition)
      [this.decorations, this.atoms] = [this.decorations.map(changes), this.atoms.map(changes)];
    else if (this.#isStale) this.#fold();
  }

  destroy(): void {
    window.clearTimeout(this.#timer);
  }

  /** Brings the field of long folds up to date. No transaction may start during an update, so this one waits. */
  syncSoon(): void {
    window.clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#view.dispatch({ effects: setLongFolds.of(this.#view.viewport) }));
  }

  #fold(): void {
    const { state, viewport } = this.#view;
    const all = allFoldsIn(state, viewport);
    const held = state.field(longFolds).filter((fold) => touches(fold, viewport));
    const isHeld = (fold: Fold): boolean =>
      held.some(({ from, to, hasChip }) => from === fold.from && to === fold.to && hasChip === fold.hasChip);
    const long = all.filter((fold) => fold.crossesLines);
    if (long.length !== held.length || !long.every(isHeld)) this.syncSoon();

    const folds = all.filter((fold) => !isShown(state, fold));
    const own = folds.flatMap((fold) => {
      const { from, to } = beforeChip(fold);
      // Until the field has a long fold, its lines are at least empty.
      const lines = fold.crossesLines && isHeld(fold) ? [] : byLine(state.doc, from, to);
      const hidden = lines.map((line) => HIDDEN.range(line.from, line.to));
      return fold.chip ? [...hidden, fold.chip.range(to, fold.to)] : hidden;
    });
    this.decorations = Decoration.set(own, true);
    this.atoms = Decoration.set(folds.map(({ from, to }) => HIDDEN.range(from, to)));
    this.#isStale = false;
  }
}

export const folding: Extension = [
  editorTracker,
  findMatches,
  shownSource,
  longFolds,
  sealedMarkup.of((state, markup) => foldsIn(state, markup).some((fold) => contains(fold, markup))),
  ViewPlugin.define((view) => new Folding(view), {
    decorations: (plugin) => plugin.decorations,
    provide: (plugin) => EditorView.atomicRanges.of((view) => view.plugin(plugin)?.atoms ?? Decoration.none),
    eventObservers: {
      compositionend() {
        this.syncSoon();
      },
    },
  }),
];
