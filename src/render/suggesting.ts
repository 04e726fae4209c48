import { type EditorState, Facet } from "@codemirror/state";

/** Suggesting mode says through this whether it is on in an editor, where deleted text then stays as a tracked change. */
export const suggestingTest = Facet.define<(state: EditorState) => boolean>();

export const isSuggesting = (state: EditorState): boolean => state.facet(suggestingTest).some((test) => test(state));
