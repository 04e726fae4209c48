// The parts of Obsidian that smart formatting needs and that have no public API. Each is looked for before it is used.
import type { App, Editor, TFile } from "obsidian";

export type EditorOption = "readableLineLength" | "showLineNumber";

interface Config {
  getConfig?(key: EditorOption): unknown;
  setConfig?(key: EditorOption, value: boolean): void;
}

interface Suggesters {
  editorSuggest?: { trigger?(editor: Editor, file: TFile | null, mayOpen: boolean): void };
}

/** Returns whether this version of Obsidian allowed it. */
export function flipEditorOption(app: App, option: EditorOption): boolean {
  const vault = app.vault as Config;
  if (typeof vault.getConfig !== "function" || typeof vault.setConfig !== "function") return false;
  vault.setConfig(option, !vault.getConfig(option));
  return true;
}

/** Opens whichever suggestions apply at the cursor. Without this they open at the next keystroke. */
export function openSuggestions(app: App, editor: Editor, file: TFile | null): void {
  const { editorSuggest } = app.workspace as Suggesters;
  if (typeof editorSuggest?.trigger === "function") editorSuggest.trigger(editor, file, true);
}
