// Which `:::vars` blocks of an editor are folded. That is remembered on this device, and not in the note.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { editorInfoField, type App } from "obsidian";
import * as v from "valibot";
import { blocksField } from "./blocks-field";
import type { VarsBlock } from "./model/blocks";

const STORAGE_KEY = "inkmark-folded-vars";
const KEPT_NOTES = 500;
/** A note's path, and which of its blocks are folded, counted from 0. The latest comes last. */
const storedSchema = v.fallback(v.array(v.tuple([v.string(), v.array(v.number())])), []);

const storedFolds = (app: App): [path: string, folded: number[]][] =>
  v.parse(storedSchema, app.loadLocalStorage(STORAGE_KEY));
const setFolds = StateEffect.define<number[]>();

/** Where the folded blocks start. */
export const foldsField = StateField.define<readonly number[]>({
  create(state) {
    const { blocks } = state.field(blocksField);
    const info = blocks.length > 0 ? state.field(editorInfoField, false) : undefined;
    const folded = info && storedFolds(info.app).find(([path]) => path === info.file?.path)?.[1];
    return folded?.flatMap((index) => blocks[index]?.from ?? []) ?? [];
  },
  update(folds, { effects, changes, docChanged }) {
    for (const effect of effects) if (effect.is(setFolds)) return effect.value;
    return docChanged && folds.length > 0 ? folds.map((from) => changes.mapPos(from, 1)) : folds;
  },
});

function holdsCursor(state: EditorState, { from, to }: VarsBlock): boolean {
  return state.selection.ranges.some(({ head }) => from < head && head < to);
}

/** A folded block opens for as long as the cursor is inside it, so nothing is ever typed out of sight. */
export function isFolded(state: EditorState, block: VarsBlock): boolean {
  return block.isUsed && state.field(foldsField).includes(block.from) && !holdsCursor(state, block);
}

/** Folds or unfolds the block at an offset, and remembers that on this device. */
export function toggleFold(view: EditorView, offset: number): void {
  const { state } = view;
  const { blocks } = state.field(blocksField);
  const block = blocks.find(({ from, to }) => from <= offset && offset <= to);
  if (!block) return;
  const folds = state.field(foldsField).filter((from) => from !== block.from);
  if (!isFolded(state, block)) folds.push(block.from);
  // The cursor would hold the block open, so it moves to the line below.
  const selection = holdsCursor(state, block) ? { anchor: Math.min(block.to + 1, state.doc.length) } : undefined;
  view.dispatch({ effects: setFolds.of(folds), selection });
  storeFolds(state, folds);
}

function storeFolds(state: EditorState, folds: readonly number[]): void {
  const { blocks } = state.field(blocksField);
  const info = state.field(editorInfoField, false);
  if (!info?.file) return;
  const stored = storedFolds(info.app).filter(([path]) => path !== info.file?.path);
  if (folds.length > 0)
    stored.push([info.file.path, blocks.flatMap(({ from }, index) => (folds.includes(from) ? index : []))]);
  info.app.saveLocalStorage(STORAGE_KEY, stored.slice(-KEPT_NOTES));
}
