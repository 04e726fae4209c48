import { StateField, type EditorState, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet, type WidgetType } from "@codemirror/view";
import { pickerColor } from "../../core/looks/values";
import { blocksField } from "./blocks-field";
import { isFolded } from "./folding";
import { isInCss } from "./in-css";
import { varsSummary, type VarsBlock } from "./model/blocks";
import { definedColor } from "./model/definitions";
import { styleHint } from "./model/style-hint";
import { FoldButton, Hint, Swatch } from "./widgets";

const LINE = Decoration.line({ class: "inkmark-vars-line" });

interface BlockDecorations {
  folded: DecorationSet;
  open: DecorationSet;
}

function decorateFolded(block: VarsBlock): Range<Decoration> {
  return Decoration.replace({ widget: new FoldButton(varsSummary(block)) }).range(block.from, block.to);
}

function decorateOpen(block: VarsBlock, swatches: boolean): Range<Decoration>[] {
  const { from, text } = block;
  const after = (end: number, widget: WidgetType): Range<Decoration> =>
    Decoration.widget({ widget, side: 1 }).range(from + end);
  const ranges = block.lines.flatMap((line) => {
    const hint = line.problem ?? styleHint(line, block.lines, isInCss);
    if (hint) return after(line.end, new Hint(hint));
    const color = swatches ? pickerColor(definedColor(line) ?? "") : null;
    const source = text.slice(text.lastIndexOf("\n", line.end - 1) + 1, line.end).trim();
    return color ? after(line.end, new Swatch(source, color)) : [];
  });
  if (!block.isUsed) return ranges;
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const openerEnd = text.indexOf("\n");
  return [...ranges, after(openerEnd, new FoldButton(null)), ...starts.map((start) => LINE.range(from + start))];
}

/** Hints, swatches and folding. */
export function blockDecorations(swatches: boolean): Extension {
  const build = (state: EditorState): BlockDecorations => {
    const { blocks } = state.field(blocksField);
    const folded = blocks.filter((block) => isFolded(state, block));
    const open = blocks.filter((block) => !isFolded(state, block));
    return {
      folded: Decoration.set(folded.map(decorateFolded), true),
      open: Decoration.set(
        open.flatMap((block) => decorateOpen(block, swatches)),
        true,
      ),
    };
  };
  /** Whether the blocks look the same in both states, wherever they have moved. */
  const looksSame = (a: EditorState, b: EditorState): boolean => {
    const before = a.field(blocksField).blocks;
    const after = b.field(blocksField).blocks;
    const isSame = (block: VarsBlock, at: number): boolean =>
      block.lines === after[at]!.lines && isFolded(a, block) === isFolded(b, after[at]!);
    return before.length === after.length && before.every(isSame);
  };
  return StateField.define<BlockDecorations>({
    create: build,
    update({ folded, open }, { startState, state, changes, reconfigured }) {
      // The state before may lack these fields.
      if (reconfigured) return build(state);
      const { blocks } = startState.field(blocksField);
      const touched = blocks.some(({ from, to }) => changes.touchesRange(from, to));
      if (touched || !looksSame(startState, state)) return build(state);
      return { folded: folded.map(changes), open: open.map(changes) };
    },
    // Only a plain set may hide line breaks. On each keystroke the editor compares such sets over the whole note, and
    // those that a function gives only in the viewport.
    provide: (field) => [
      EditorView.decorations.from(field, ({ folded }) => folded),
      EditorView.decorations.of((view) => view.state.field(field).open),
    ],
  });
}
