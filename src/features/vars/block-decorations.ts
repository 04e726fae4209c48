import { StateField, type EditorState, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet, type WidgetType } from "@codemirror/view";
import { pickerColor } from "../../core/looks/values";
import { blocksField } from "./blocks-field";
import { isFolded } from "./folding";
import { varsSummary, type VarsBlock } from "./model/blocks";
import { colorOf } from "./model/definitions";
import { FoldButton, Hint, Swatch } from "./widgets";

const LINE = Decoration.line({ class: "inkmark-vars-line" });

function decorate(block: VarsBlock, folded: boolean, swatches: boolean): Range<Decoration>[] {
  const { from, to, text } = block;
  if (folded) return [Decoration.replace({ widget: new FoldButton(varsSummary(block)) }).range(from, to)];
  const after = (end: number, widget: WidgetType): Range<Decoration> =>
    Decoration.widget({ widget, side: 1 }).range(from + end);
  const ranges = block.lines.flatMap((line) => {
    if (line.problem) return after(line.end, new Hint(line.problem));
    const color = swatches ? pickerColor(colorOf(line) ?? "") : null;
    const source = text.slice(text.lastIndexOf("\n", line.end - 1) + 1, line.end).trim();
    return color ? after(line.end, new Swatch(source, color)) : [];
  });
  if (!block.isUsed) return ranges;
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const openerEnd = text.indexOf("\n");
  return [...ranges, after(openerEnd, new FoldButton(null)), ...starts.map((start) => LINE.range(from + start))];
}

/** Hints, swatches and folding. A field, since a view plugin may not hide line breaks. */
export function blockDecorations(swatches: boolean): Extension {
  const build = (state: EditorState): DecorationSet =>
    Decoration.set(
      state.field(blocksField).blocks.flatMap((block) => decorate(block, isFolded(state, block), swatches)),
      true,
    );
  /** Whether the blocks look the same in both states, wherever they have moved. */
  const looksSame = (a: EditorState, b: EditorState): boolean => {
    const before = a.field(blocksField).blocks;
    const after = b.field(blocksField).blocks;
    const isSame = (block: VarsBlock, at: number): boolean =>
      block.lines === after[at]!.lines && isFolded(a, block) === isFolded(b, after[at]!);
    return before.length === after.length && before.every(isSame);
  };
  return StateField.define<DecorationSet>({
    create: build,
    update(decorations, { startState, state, changes, reconfigured }) {
      // The state before may lack these fields.
      if (reconfigured) return build(state);
      const { blocks } = startState.field(blocksField);
      const touched = blocks.some(({ from, to }) => changes.touchesRange(from, to));
      return !touched && looksSame(startState, state) ? decorations.map(changes) : build(state);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}
