// The one way to read a note as the user has it, and the one way to change it.
import { EditorSelection } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import {
  editorInfoField,
  MarkdownView,
  Notice,
  TFile,
  type App,
  type Editor,
  type MarkdownFileInfo,
  type TAbstractFile,
} from "obsidian";
import {
  applyChanges,
  applyToFile,
  isRefusal,
  sortChanges,
  type Edit,
  type EditResult,
  type NoteEdit,
  type Selection,
} from "../core/edits/edit";
import { isNotePath } from "../core/paths";
import { normalizeLineEnds } from "../core/syntax/lines";
import { errorMessage } from "../core/text";
import { viewOf } from "./editor-view";

export function isNote(file: TAbstractFile | null | undefined): file is TFile {
  return file instanceof TFile && isNotePath(file.path);
}

/** Every note in the vault, `.MD` too. */
export function allNotes(app: App): TFile[] {
  return app.vault.getFiles().filter((file) => isNotePath(file.path));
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

/** While a tab loads, its view names the new note and its editor still holds the old one. This tells `editorOf`. */
export const loadWatcher = ViewPlugin.define((view) => {
  recordFile(view);
  return { update: ({ docChanged }) => docChanged && recordFile(view) };
});

/** The editor that has the note open. Its text is newer than the disk's. */
export function editorOf(app: App, file: TFile): Editor | null {
  const holdsFile = (view: MarkdownView): boolean =>
    view.file === file && (!loadedFiles.has(view) || loadedFiles.get(view) === file);
  return markdownViews(app).find((view) => holdsFile(view) && view.getMode() === "source")?.editor ?? null;
}

/** The note with any unsaved typing, with LF line ends. */
export async function readNote(app: App, file: TFile): Promise<string> {
  return editorOf(app, file)?.getValue() ?? normalizeLineEnds(await app.vault.cachedRead(file));
}

export function selectionsOf(editor: Editor): Selection[] {
  return editor.listSelections().map(({ anchor, head }) => ({
    anchor: editor.posToOffset(anchor),
    head: editor.posToOffset(head),
  }));
}

/** Applies an edit that was computed from `text`, the editor's current text, as one undo step. */
function applyInEditor(editor: Editor, text: string, { changes, selections }: Edit): void {
  if (applyChanges(text, changes) !== text) {
    const positioned = sortChanges(changes).map(({ from, to, insert }) => ({
      from: editor.offsetToPos(from),
      to: editor.offsetToPos(to),
      text: insert,
    }));
    // An origin keeps the history from joining this to the typing before it.
    editor.transaction({ changes: positioned }, "inkmark");
  }
  if (!selections?.length) return;
  editor.setSelections(
    selections.map(({ anchor, head }) => ({ anchor: editor.offsetToPos(anchor), head: editor.offsetToPos(head) })),
  );
}

/** Runs a command's edit on an editor's text and selections. A refusal is shown. Returns whether it was applied. */
export function editSelections(editor: Editor, edit: (text: string, selections: Selection[]) => EditResult): boolean {
  const text = editor.getValue();
  const result = edit(text, selectionsOf(editor));
  if (isRefusal(result)) new Notice(result.refused);
  else applyInEditor(editor, text, result);
  return !isRefusal(result);
}

/**
 * Changes a note: through its editor if it is open, else atomically on disk, keeping its line ends. The edit is computed
 * from the very text that it is applied to, and may be called more than once. A failed read or write is a refusal too.
 */
export async function editNote(app: App, file: TFile, edit: NoteEdit): Promise<EditResult> {
  try {
    if (!editorOf(app, file)) {
      // `process` may write even when nothing changed, which would touch the note's modified time.
      const trial = edit(normalizeLineEnds(await app.vault.read(file)));
      if (!editorOf(app, file) && (isRefusal(trial) || trial.changes.length === 0)) return trial;
    }
    const editor = editorOf(app, file);
    return editor ? editOpenNote(editor, edit) : await editOnDisk(app, file, edit);
  } catch (error) {
    return { refused: `“${file.path}” could not be changed: ${errorMessage(error)}` };
  }
}

/** `Editor` scrolls to the cursor, and in Live Preview passes a filter that drops or cuts changes to the frontmatter. */
function editOpenNote(editor: Editor, edit: NoteEdit): EditResult {
  const text = editor.getValue();
  const result = edit(text);
  if (isRefusal(result)) return result;
  const view = viewOf(editor);
  if (view && applyChanges(text, result.changes) !== text) {
    const ranges = result.selections?.map(({ anchor, head }) => EditorSelection.range(anchor, head));
    const selection = ranges?.length ? EditorSelection.create(ranges) : undefined;
    view.dispatch({ changes: sortChanges(result.changes), selection, userEvent: "inkmark", filter: false });
  } else applyInEditor(editor, text, result);
  return result;
}

async function editOnDisk(app: App, file: TFile, edit: NoteEdit): Promise<EditResult> {
  let result: EditResult = { changes: [] };
  await app.vault.process(file, (raw) => {
    result = edit(normalizeLineEnds(raw));
    return isRefusal(result) ? raw : applyToFile(raw, result.changes);
  });
  return result;
}
