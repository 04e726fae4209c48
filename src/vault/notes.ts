// Finds notes and their editors, and reads a note as the user has it, unsaved typing included.
import { ViewPlugin, type EditorView } from "@codemirror/view";
import {
  editorInfoField,
  MarkdownView,
  requireApiVersion,
  TExternalFile,
  TFile,
  type App,
  type Editor,
  type MarkdownFileInfo,
  type TAbstractFile,
} from "obsidian";
import { cardTexts, joinCards } from "../core/index/canvas";
import { isCanvasPath, isListablePath, isNotePath } from "../core/paths";
import { normalizeLineEnds } from "../core/text/lines";
import type { Selection } from "../core/text/selections";

export function isNote(file: TAbstractFile | null | undefined): file is TFile {
  return file instanceof TFile && isNotePath(file.path);
}

/** Obsidian opens files from outside the vault too, and did so before it had a class for them. */
const isExternal: (file: TFile) => boolean = requireApiVersion("1.14.4")
  ? (file) => file instanceof TExternalFile
  : (file) => file.path.startsWith("file:");

/** A note that belongs to the vault, and was not merely opened in it. */
export function isVaultNote(file: TAbstractFile | null | undefined): file is TFile {
  return isNote(file) && !isExternal(file);
}

/** A note or a canvas of the vault. */
export function isListable(file: TAbstractFile | null | undefined): file is TFile {
  return file instanceof TFile && isListablePath(file.path) && !isExternal(file);
}

/** Every note in the vault, `.MD` too. */
export function allNotes(app: App): TFile[] {
  return app.vault.getFiles().filter(isVaultNote);
}

/** The loaded Markdown views in every window, the active one first. */
export function markdownViews(app: App): MarkdownView[] {
  const active = app.workspace.getActiveViewOfType(MarkdownView);
  const views = app.workspace.getLeavesOfType("markdown").map((leaf) => leaf.view);
  const others = views.filter((view) => view !== active).filter((view) => view instanceof MarkdownView);
  return active ? [active, ...others] : others;
}

/** The file that each view had when its editor last got text. */
const loadedFiles = new WeakMap<MarkdownFileInfo, TFile | null>();

function recordFile({ state }: EditorView): void {
  const info = state.field(editorInfoField, false);
  if (info) loadedFiles.set(info, info.file);
}

/** While a tab loads, its view names the new note and its editor still holds the old one. This records which, for `editorOf`. */
export const loadWatcher = ViewPlugin.define((view) => {
  recordFile(view);
  return {
    update({ docChanged }) {
      if (docChanged) recordFile(view);
    },
  };
});

/** The editor that has the note open. Its text is newer than the disk's. */
export function editorOf(app: App, file: TFile): Editor | null {
  const holdsFile = (view: MarkdownView): boolean =>
    view.file === file && (!loadedFiles.has(view) || loadedFiles.get(view) === file);
  return markdownViews(app).find((view) => holdsFile(view) && view.getMode() === "source")?.editor ?? null;
}

/** The editor in use, if it holds that note but is no tab's, as in a canvas card. A text card has the path "". */
export function editorOutsideTabs({ workspace }: App, path: string): Editor | null {
  const info = workspace.activeEditor;
  return info && !(info instanceof MarkdownView) && (info.file?.path ?? "") === path ? (info.editor ?? null) : null;
}

/** The note with any unsaved typing, with LF line ends. Of a canvas, it is the text of its cards. */
export async function readNote(app: App, file: TFile): Promise<string> {
  if (isCanvasPath(file.path)) return joinCards(cardTexts(await app.vault.cachedRead(file)) ?? []);
  return editorOf(app, file)?.getValue() ?? normalizeLineEnds(await app.vault.cachedRead(file));
}

export function selectionsOf(editor: Editor): Selection[] {
  return editor.listSelections().map(({ anchor, head }) => ({
    anchor: editor.posToOffset(anchor),
    head: editor.posToOffset(head),
  }));
}
