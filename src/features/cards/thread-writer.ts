// Carries out what is done on a card.
import { MarkdownView, Notice, type Editor } from "obsidian";
import type { EditResult } from "../../core/guard/edit";
import { partWithThreads, type PartEdit } from "../../core/guard/note-part";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { t } from "../../i18n";
import type { MarkEdit } from "../../ui/actions/target";
import { editorNote } from "../../ui/near-cursor";
import { editorOf, editorOutsideTabs, isNote } from "../../vault/notes";
import { editSelections } from "../../vault/writer";
import type { CardServices } from "./card";
import { extentInNote, findThread, type CardThread } from "./model/thread";

const LOST = t("The note has changed, and this mark could not be found again for certain. Nothing was changed.");

/** The edit for the blocks around a thread, if the editor still holds the text that the thread was read from. */
function aroundThread(editor: Editor, thread: CardThread, edit: MarkEdit): PartEdit | null {
  const note = editorNote(editor);
  if (!note || (note !== thread.note && note.text !== (thread.note ?? thread.syntax).text)) return null;
  const { from } = extentInNote(thread);
  const part = partWithThreads(note, { from, to: from });
  if (!part) return null;
  const syntax = NoteSyntax.of(part.text);
  const mark = syntax.marks.find((each) => part.from + each.from === from && each.kind === thread.mark.kind);
  return mark ? { part, edit: () => edit(syntax, mark) } : null;
}

/**
 * Finds a thread in its note as it is now and edits it, or says why not. Returns whether it worked.
 * @param done What it did, as a sentence. Where no editor's history can undo it, this is shown with Undo.
 */
export async function editThread(
  { app, history }: CardServices,
  thread: CardThread,
  edit: MarkEdit,
  done: string,
): Promise<boolean> {
  const aimed = (text: string): EditResult => {
    const syntax = NoteSyntax.of(text);
    const mark = findThread(thread, syntax);
    return mark ? edit(syntax, mark) : { refused: LOST };
  };
  const inCanvasCard = editorOutsideTabs(app, thread.path);
  if (inCanvasCard) return editSelections(inCanvasCard, aimed);
  const file = app.vault.getFileByPath(thread.path);
  if (!isNote(file)) {
    new Notice(file || !thread.path ? LOST : t("“{path}” no longer exists.", { path: thread.path }));
    return false;
  }
  const active = app.workspace.getActiveViewOfType(MarkdownView);
  const isEdited = active !== null && active.editor === editorOf(app, file);
  const inPart = (editor: Editor): PartEdit | null => aroundThread(editor, thread, edit);
  const step = { shown: active?.file ?? null, done: () => done };
  return history.edit(file, Object.assign(aimed, { inPart }), isEdited ? null : step);
}
