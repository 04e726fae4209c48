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
import type { Edit, EditResult, NoteEdit } from "../core/guard/edit";
import { guarded } from "../core/guard/guard";
import { isNotePath } from "../core/paths";
import { isRefusal, type Refusal } from "../core/refusal";
import { applyChanges, applyToFile, sortChanges, type Change } from "../core/text/changes";
import { normalizeLineEnds } from "../core/text/lines";
import type { Selection } from "../core/text/selections";
import { readStored, rewriteStored, type Stored } from "./disk";
import { viewOf } from "./editor-view";
import { checkEncoding, checkEncodingSoon, knownEncoding } from "./encoding";
import { changedSince, failed, gone, notUtf8, notYetChecked } from "./refusals";
import { isPlain, isUnchanged, layoutOf, reversalOf, withLayout, type Reversal } from "./reversal";
import { offerUndo } from "./undo-notice";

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

/** What the editor needs of an edit. */
type Changes = Pick<Edit, "changes" | "selections">;

/** Takes the way back from an edit that changed a note. */
export type Recorder = (file: TFile, reversal: Reversal) => void;

function alters(text: string, changes: readonly Change[]): boolean {
  return applyChanges(text, changes) !== text;
}

/** Applies an edit that was computed from `text`, the editor's current text, as one undo step. */
function applyInEditor(editor: Editor, text: string, { changes, selections }: Changes): void {
  if (alters(text, changes)) {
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

/** `Editor` scrolls to the cursor, and in Live Preview passes a filter that drops or cuts changes to the frontmatter. */
function applyInPlace(editor: Editor, text: string, edit: Changes): void {
  const view = viewOf(editor);
  if (view && alters(text, edit.changes)) {
    const ranges = edit.selections?.map(({ anchor, head }) => EditorSelection.range(anchor, head));
    const selection = ranges?.length ? EditorSelection.create(ranges) : undefined;
    view.dispatch({ changes: sortChanges(edit.changes), selection, userEvent: "inkmark", filter: false });
  } else applyInEditor(editor, text, edit);
}

/** An edit in an editor makes Obsidian save the note, which it does as UTF-8 whatever the file was. */
function encodingRefusal(app: App, file: TFile, text: string): Refusal | null {
  const encoding = knownEncoding(file, text);
  if (encoding === "utf-8") return null;
  if (encoding === "other") return notUtf8(file);
  checkEncodingSoon(app, file);
  return notYetChecked(file);
}

/**
 * Runs a command's edit on an editor's text and selections. A refusal is shown, and so is a summary, with Undo.
 * Returns whether it was applied.
 */
export function editSelections(editor: Editor, edit: (text: string, selections: Selection[]) => EditResult): boolean {
  const text = editor.getValue();
  const info = viewOf(editor)?.state.field(editorInfoField, false);
  // A table cell's editor holds only the cell, but the whole note gets saved.
  const unfit = info?.file && encodingRefusal(info.app, info.file, info.editor?.getValue() ?? text);
  const result = unfit ?? guarded(text, edit(text, selectionsOf(editor)));
  if (isRefusal(result)) {
    new Notice(result.refused);
    return false;
  }
  applyInEditor(editor, text, result);
  if (result.summary && alters(text, result.changes)) {
    const reversal = reversalOf(text, result.changes);
    // By the time of the click, the tab may show another note.
    if (info?.file && editorOf(info.app, info.file) === editor)
      offerRevert(info.app, info.file, result.summary, reversal);
    else offerUndo(result.summary, () => revertInEditor(editor, reversal));
  }
  return true;
}

/** For an editor that is not a note's tab, such as a card's on a canvas. */
function revertInEditor(editor: Editor, reversal: Reversal): void {
  const text = editor.getValue();
  if (isUnchanged(reversal, text)) applyInEditor(editor, text, reversal);
  else new Notice("The text has changed since, so it was left as it is.");
}

/** An edit's result, and the way back if it changed the note. */
interface Written {
  result: EditResult;
  reversal?: Reversal;
}

/**
 * Changes a note: through its editor if it is open, else atomically on disk, keeping its line ends. The edit is computed
 * from the very text that it is applied to, and may be called more than once. A failed read or write is a refusal too,
 * as is a file that is not UTF-8 and an edit that changes more than it declares.
 * The edit's summary is shown with Undo, unless the caller takes that on with `record`.
 */
export async function editNote(app: App, file: TFile, edit: NoteEdit, record?: Recorder): Promise<EditResult> {
  const checked: NoteEdit = (text) => guarded(text, edit(text));
  try {
    const { result, reversal } = await write(app, file, checked, record !== undefined);
    if (isRefusal(result) || !reversal) return result;
    if (record) record(file, reversal);
    else if (result.summary) offerRevert(app, file, result.summary, reversal);
    return result;
  } catch (error) {
    return failed(file, error);
  }
}

/** @param needsLayout Has an open note's file read too, so that undoing can restore what the editor's save drops. */
async function write(app: App, file: TFile, edit: NoteEdit, needsLayout: boolean): Promise<Written> {
  const stored = needsLayout || !editorOf(app, file) ? await readStored(app, file) : null;
  const typed = editorOf(app, file)?.getValue();
  if (typed !== undefined && knownEncoding(file, typed) === "unknown") await checkEncoding(app, file);
  const editor = editorOf(app, file);
  if (editor) return editOpenNote(app, file, editor, edit, stored);
  return editClosedNote(app, file, edit, stored ?? (await readStored(app, file)));
}

function editOpenNote(app: App, file: TFile, editor: Editor, edit: NoteEdit, stored: Stored | null): Written {
  const text = editor.getValue();
  const result = edit(text);
  const isIdle = !isRefusal(result) && !alters(text, result.changes);
  if (isIdle) {
    applyInPlace(editor, text, result);
    return { result };
  }
  const unfit = stored?.isUtf8 === false ? notUtf8(file) : encodingRefusal(app, file, text);
  if (unfit || isRefusal(result)) return { result: unfit ?? result };
  applyInPlace(editor, text, result);
  const isSaved = stored !== null && normalizeLineEnds(stored.raw) === text;
  const before = isSaved ? layoutOf(stored.raw) : undefined;
  return { result, reversal: { ...reversalOf(text, result.changes), before } };
}

async function editClosedNote(app: App, file: TFile, edit: NoteEdit, stored: Stored): Promise<Written> {
  // `process` may write even when nothing changed, which would touch the note's modified time.
  const trial = edit(normalizeLineEnds(stored.raw));
  if (isRefusal(trial)) return { result: stored.isUtf8 ? trial : notUtf8(file) };
  if (trial.changes.length === 0) return { result: trial };
  const written: Written = { result: trial };
  const refusal = await rewriteStored(app, file, stored, (raw) => {
    const text = normalizeLineEnds(raw);
    const result = edit(text);
    if (isRefusal(result)) return result;
    const edited = applyToFile(raw, result.changes);
    written.result = result;
    if (edited !== raw)
      written.reversal = { ...reversalOf(text, result.changes), before: layoutOf(raw), after: layoutOf(edited) };
    return edited;
  });
  return refusal ? { result: refusal } : written;
}

/** Says what an edit did to a note, with a button that takes it back. */
export function offerRevert(app: App, file: TFile, message: string, reversal: Reversal): void {
  offerUndo(message, async () => {
    const refusal = await revertNote(app, file, reversal);
    if (refusal) new Notice(refusal.refused);
  });
}

/** Puts a note back as it was before an edit, unless it has changed since. Returns why not, if so. */
export async function revertNote(app: App, edited: TFile, reversal: Reversal): Promise<Refusal | null> {
  // A renamed file keeps its object, which then has the new path. One that sync deleted and brought back does not.
  const file = app.vault.getFileByPath(edited.path);
  if (!file) return gone(edited);
  const { changes, before } = reversal;
  try {
    const editor = editorOf(app, file);
    if (editor) {
      const text = editor.getValue();
      if (!isUnchanged(reversal, text)) return changedSince(file);
      if (!before || isPlain(before)) {
        applyInPlace(editor, text, reversal);
        return null;
      }
      // An editor cannot put back a byte order mark or CRLF. The file is restored instead, and the editor follows it.
      await markdownViews(app)
        .find((view) => view.editor === editor)
        ?.save();
    }
    return await rewriteStored(app, file, await readStored(app, file), (raw) => {
      const text = normalizeLineEnds(raw);
      if (!isUnchanged(reversal, text, editor ? undefined : raw)) return changedSince(file);
      return before ? withLayout(applyChanges(text, changes), before) : applyToFile(raw, changes);
    });
  } catch (error) {
    return failed(file, error);
  }
}
