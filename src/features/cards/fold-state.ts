// Which markup an editor hides: threads, and the delimiters of the marks that typing keeps whole.
import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, WidgetType } from "@codemirror/view";
import type { Look } from "../../core/looks/span";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { hullOf, type Near, nearIn, overlaps, type Range, touches } from "../../core/text/ranges";
import { type HiddenPart, hiddenPartsIn, isHeld } from "../../core/writing/hidden-parts";
import { applyLook } from "../../render/look";
import { chipLook } from "./chip";
import { cardOptions, type CardOptions, chunksOfEditor, isFolding } from "./editor-threads";
import { findMatches } from "./find-matches";
import { hasCard } from "./model/thread";

class ChipWidget extends WidgetType {
  readonly #key: string;

  constructor(private readonly look: Look) {
    super();
    this.#key = JSON.stringify(look);
  }

  override eq(other: ChipWidget): boolean {
    return other.#key === this.#key;
  }

  override toDOM(): HTMLElement {
    const el = createSpan();
    applyLook(el, this.look);
    return el;
  }
}

/** A hidden part with the note's offsets. Its mark has those of its chunk. */
export interface Fold extends HiddenPart {
  /** Draws the chip, if the fold has one. */
  chip: Decoration | null;
  crossesLines: boolean;
}

const drawn = new WeakMap<NoteSyntax, { options: CardOptions; near: Near<Fold> }>();

/** Whether an editor hides a mark's markup, and keeps the mark whole under typing. */
export function isHeldIn(options: CardOptions, syntax: NoteSyntax, mark: MarkNode): boolean {
  if (hasCard(syntax, mark, options.standalone)) return true;
  return isHeld(mark) && (mark.kind !== "annotation" || mark.form === "range" || options.hideDelimiters);
}

function foldsOfChunk(options: CardOptions, syntax: NoteSyntax): Near<Fold> {
  if (drawn.get(syntax)?.options !== options) {
    const marks = syntax.marks.filter((mark) => isHeldIn(options, syntax, mark));
    const folds = hiddenPartsIn(syntax, marks).map((part) => ({
      ...part,
      chip: part.hasChip ? Decoration.replace({ widget: new ChipWidget(chipLook(part.mark)) }) : null,
      crossesLines: syntax.text.slice(part.from, part.to).includes("\n"),
    }));
    drawn.set(syntax, { options, near: nearIn(folds) });
  }
  return drawn.get(syntax)!.near;
}

/** The folds that touch a range, in order, also those whose source shows just now. */
export function allFoldsIn(state: EditorState, range: Range): Fold[] {
  if (!isFolding(state)) return [];
  // A fold may end where a chunk ends.
  return chunksOfEditor(state, { from: Math.max(0, range.from - 1), to: range.to }).flatMap(
    ({ syntax, from: offset }) =>
      foldsOfChunk(
        state.facet(cardOptions)!,
        syntax,
      )({ from: range.from - offset, to: range.to - offset }).map((fold) => ({
        ...fold,
        from: fold.from + offset,
        to: fold.to + offset,
      })),
  );
}

export function foldAround(folds: readonly Fold[], offset: number): Fold | undefined {
  return folds.find(({ from, to }) => from < offset && offset < to);
}

export const showSource = StateEffect.define<Range>();

/**
 * Markup whose source shows, until the selection leaves it. A card's button opens it. So does typing it by hand, since
 * that leaves the cursor inside, and so does selecting a match of Find.
 */
export const shownSource = StateField.define<Range | null>({
  create: () => null,
  update(before, transaction) {
    const { changes, effects, newSelection } = transaction;
    for (const effect of effects) if (effect.is(showSource)) return effect.value;
    const { main } = newSelection;
    const shown = before && { from: changes.mapPos(before.from, 1), to: changes.mapPos(before.to, -1) };
    if (shown && shown.from < shown.to && touches(shown, main)) return changes.empty ? before : shown;
    const mayEnter = ["input", "delete", "select.search"].some((event) => transaction.isUserEvent(event));
    const isOnMatch = transaction.selection && holdsMatch(transaction.startState, main);
    const folds = mayEnter || isOnMatch ? allFoldsIn(transaction.state, main) : [];
    const entered = foldAround(folds, main.from) ?? foldAround(folds, main.to);
    if (!entered) return null;
    const line = transaction.newDoc.lineAt(entered.to);
    return hullOf([entered, ...allFoldsIn(transaction.state, line).filter(({ mark }) => mark === entered.mark)]);
  },
});

function holdsMatch(state: EditorState, range: Range): boolean {
  return state.field(findMatches, false)?.some((match) => overlaps(match, range)) ?? false;
}

export function isShown(state: EditorState, markup: Range): boolean {
  const shown = state.field(shownSource, false);
  return (!!shown && overlaps(shown, markup)) || holdsMatch(state, markup);
}

/** The hidden folds that touch a range, in order. */
export function foldsIn(state: EditorState, range: Range): Fold[] {
  return allFoldsIn(state, range).filter((fold) => !isShown(state, fold));
}
