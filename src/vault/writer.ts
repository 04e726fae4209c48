// The one way to change a note. Every edit passes the guard, which refuses one that changes more than it declares.
import { editorInfoField, Notice, type App, type Editor, type TFile } from "obsidian";
import type { EditResult, NoteEdit } from "../core/guard/edit";
import { guarded } from "../core/guard/guard";
import { guardedInPart, type PartEdit } from "../core/guard/note-part";
import { isCanvasPath } from "../core/paths";
import { isRefusal, type Refusal } from "../core/refusal";
import { applyToFile } from "../core/text/text-change";
import { normalizeLineEnds } from "../core/text/lines";
import type { Selection } from "../core/text/selections";
import { t } from "../i18n";
import { readStored, rewriteStored, type StoredFile } from "./disk";
import { alters, applyInEditor, applyInPlace } from "./editor-changes";
import { docOf, viewOf } from "./editor-view";
import { checkEncoding, checkEncodingSoon, knownEncoding } from "./encoding";
import { editorOf, selectionsOf } from "./notes";
import { failed, notUtf8, notYetChecked } from "./refusals";
import { fileLayoutOf, reversalOf, type Reversal } from "./reversal";
import { offerRevert, revertInEditor } from "./revert";
import { offerUndo } from "./undo-notice";

/** Takes the way back from an edit that changed a note. */
export type Recorder = (file: TFile, reversal: Reversal) => void;

/** An edit in an editor makes Obsidian save the note, which it does as UTF-8 whatever the file was. */
function encodingRefusal(app: App, file: TFile, editor: Editor): Refusal | null {
  const encoding = knownEncoding(file, editor);
  if (encoding === "utf-8") return null;
  if (encoding === "other") return notUtf8(file);
  checkEncodingSoon(app, file);
  return notYetChecked(file);
}

/** A checksum reads the whole note, so the way back is worked out only when it is wanted. */
type WayBack = () => Reversal;

/**
 * Runs a command's edit on an editor's text and selections. A refusal is shown, and so is a summary, with Undo.
 * Returns whether it was applied.
 * @param inPart The same edit for a part of the editor's text, which is tried first.
 */
export function editSelections(
  editor: Editor,
  edit: (text: string, selections: Selection[]) => EditResult,
  inPart?: PartEdit | null,
): boolean {
  const doc = docOf(editor);
  const info = viewOf(editor)?.state.field(editorInfoField, false);
  // A table cell's editor holds only the cell, but the whole note gets saved.
  const unfit = info?.file && encodingRefusal(info.app, info.file, info.editor ?? editor);
  const result = unfit ?? guardedIn(editor, (text) => edit(text, selectionsOf(editor)), inPart);
  if (isRefusal(result)) {
    new Notice(result.refused);
    return false;
  }
  applyInEditor(editor, result);
  if (result.summary && alters(doc, result.changes)) {
    const wayBack: WayBack = () => reversalOf(doc.toString(), result.changes);
    // By the time of the click, the tab may show another note.
    if (info?.file && editorOf(info.app, info.file) === editor)
      offerRevert(info.app, info.file, result.summary, wayBack);
    else offerUndo(result.summary, () => revertInEditor(editor, wayBack()));
  }
  return true;
}

function guardedIn(editor: Editor, edit: NoteEdit, inPart?: PartEdit | null): EditResult {
  const quick = inPart && guardedInPart(inPart);
  if (quick) return quick;
  const text = editor.getValue();
  return guarded(text, edit(text));
}

/** An edit of a note. If the note is open, `inPart` may give the same edit for a part of that editor's text. */
export type AimedEdit = NoteEdit & { inPart?: (editor: Editor) => PartEdit | null };

/** An edit's result, and the way back if it changed the note. */
interface Written {
  result: EditResult;
  wayBack?: WayBack;
}

/**
 * Changes a note: through its editor if it is open, else atomically on disk, keeping its line ends. The edit is computed
 * from the very text that it is applied to, and may be called more than once. A failed read or write is a refusal too,
 * as is a file that is not UTF-8 and an edit that changes more than it declares.
 * The edit's summary is shown with Undo, unless the caller takes that on with `record`.
 */
export async function editNote(app: App, file: TFile, edit: AimedEdit, record?: Recorder): Promise<EditResult> {
  if (isCanvasPath(file.path)) return { refused: t("Marks on a canvas can only be changed there.") };
  try {
    const { result, wayBack } = await write(app, file, edit, record !== undefined);
    if (isRefusal(result) || !wayBack) return result;
    if (record) record(file, wayBack());
    else if (result.summary) offerRevert(app, file, result.summary, wayBack);
    return result;
  } catch (error) {
    return failed(file, error);
  }
}

/** @param needsLayout Has an open note's file read too, so that undoing can restore what the editor's save drops. */
async function write(app: App, file: TFile, edit: AimedEdit, needsLayout: boolean): Promise<Written> {
  const stored = needsLayout || !editorOf(app, file) ? await readStored(app, file) : null;
  const open = editorOf(app, file);
  if (open && knownEncoding(file, open) === "unknown") await checkEncoding(app, file);
  const editor = editorOf(app, file);
  if (editor) return editOpenNote(app, file, editor, edit, stored);
  return editClosedNote(app, file, (text) => guarded(text, edit(text)), stored ?? (await readStored(app, file)));
}

function editOpenNote(app: App, file: TFile, editor: Editor, edit: AimedEdit, stored: StoredFile | null): Written {
  const doc = docOf(editor);
  const result = guardedIn(editor, edit, edit.inPart?.(editor));
  const isIdle = !isRefusal(result) && !alters(doc, result.changes);
  if (isIdle) {
    applyInPlace(editor, result);
    return { result };
  }
  const unfit = stored?.isUtf8 === false ? notUtf8(file) : encodingRefusal(app, file, editor);
  if (unfit || isRefusal(result)) return { result: unfit ?? result };
  applyInPlace(editor, result);
  const wayBack: WayBack = () => {
    const text = doc.toString();
    const isSaved = stored !== null && normalizeLineEnds(stored.raw) === text;
    return { ...reversalOf(text, result.changes), before: isSaved ? fileLayoutOf(stored.raw) : undefined };
  };
  return { result, wayBack };
}

async function editClosedNote(app: App, file: TFile, edit: NoteEdit, stored: StoredFile): Promise<Written> {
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
    if (edited !== raw) {
      const reversal = { ...reversalOf(text, result.changes), before: fileLayoutOf(raw), after: fileLayoutOf(edited) };
      written.wayBack = () => reversal;
    }
    return edited;
  });
  return refusal ? { result: refusal } : written;
}
