// Which remarks an editor hides.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { Decoration, WidgetType } from "@codemirror/view";
import type { Look } from "../../core/looks/span";
import type { MarkNode } from "../../core/syntax/types";
import { isEmpty, overlaps, type Range } from "../../core/text/ranges";
import { applyLook } from "../../render/look";
import { chipLook } from "./chip";
import { isFolding, threadsIn } from "./editor-threads";
import { foldsOf, isEntered, type RemarkFold } from "./model/folds";
import type { CardThread } from "./model/thread";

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

export interface DrawnFold extends RemarkFold {
  decoration: Decoration;
  crossesLines: boolean;
  isInCell: boolean;
}

const HIDDEN = Decoration.replace({});
const drawn = new WeakMap<MarkNode, DrawnFold[]>();

function chipOver(fold: Range, mark: MarkNode): Decoration {
  const widget = new ChipWidget(chipLook(mark));
  return isEmpty(fold) ? Decoration.widget({ widget, side: 1 }) : Decoration.replace({ widget });
}

function drawnFolds({ syntax, mark, offset }: CardThread): DrawnFold[] {
  let folds = drawn.get(mark);
  if (!folds) {
    folds = foldsOf(syntax.text, mark).map((fold) => ({
      ...fold,
      decoration: fold.hasChip ? chipOver(fold, mark) : HIDDEN,
      isInCell: syntax.blockAt(fold.from)?.type === "cell",
      crossesLines: syntax.text.slice(fold.from, fold.to).includes("\n"),
    }));
    drawn.set(mark, folds);
  }
  return folds.map((fold) => ({ ...fold, from: fold.from + offset, to: fold.to + offset }));
}

export const reveal = StateEffect.define<readonly Range[]>();

/** Remarks that show although the cursor is not in them, until the next edit or move. */
export const revealed = StateField.define<readonly Range[]>({
  create: () => [],
  update(ranges, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(reveal)) return effect.value;
    return ranges.length > 0 && (docChanged || selection) ? [] : ranges;
  },
});

/** The folds of the threads that touch a range, whether they are hidden just now or not. */
export function foldsIn(state: EditorState, range: Range): DrawnFold[] {
  return isFolding(state) ? threadsIn(state, range).flatMap(drawnFolds) : [];
}

export function isHidden(state: EditorState, fold: RemarkFold): boolean {
  return !isEntered(fold, state.selection.ranges) && !state.field(revealed).some((range) => overlaps(range, fold));
}
