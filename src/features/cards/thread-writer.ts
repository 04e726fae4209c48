// Carries out what is done on a card.
import { MarkdownView, Notice } from "obsidian";
import type { EditResult } from "../../core/guard/edit";
import { isRefusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { t } from "../../i18n";
import type { MarkEdit } from "../../ui/actions/target";
import { editorOf } from "../../vault/notes";
import { editNote, type Recorder } from "../../vault/writer";
import type { CardServices } from "./card";
import { findThread, type CardThread } from "./model/thread";

const LOST = t("The note has changed, and this mark could not be found again for certain. Nothing was changed.");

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
  const file = app.vault.getFileByPath(thread.path);
  if (!file) {
    new Notice(t("“{path}” no longer exists.", { path: thread.path }));
    return false;
  }
  const aimed = (text: string): EditResult => {
    const syntax = NoteSyntax.of(text);
    const mark = findThread(thread, syntax);
    return mark ? edit(syntax, mark) : { refused: LOST };
  };
  const active = app.workspace.getActiveViewOfType(MarkdownView);
  const isEdited = active !== null && active.editor === editorOf(app, file);
  const record: Recorder = (changed, reversal) => history.add({ shown: active?.file ?? null, changed, reversal }, done);
  const result = await editNote(app, file, aimed, isEdited ? undefined : record);
  if (isRefusal(result)) new Notice(result.refused);
  return !isRefusal(result);
}
