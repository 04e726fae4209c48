import { Facet, StateEffect, StateField } from "@codemirror/state";

const constant = () => StateField.define({ create: () => null, update: (value) => value });

export const editorInfoField = constant();
export const editorEditorField = constant();
export const setLivePreview = StateEffect.define();
export const editorLivePreviewField = StateField.define({
  create: () => false,
  update: (value, tr) => tr.effects.findLast((effect) => effect.is(setLivePreview))?.value ?? value,
});

/** Builds the editor for a table cell: `(parent, text, extension) => EditorView`. */
export const cellEditorFactory = Facet.define({ combine: (values) => values[0] });

export const touches = (state, from, to) =>
  state.selection.ranges.some((range) => range.from <= to && range.to >= from);
