// Takes an edit back, provided that the note is still as the edit left it.
import { Notice, type App, type Editor, type TFile } from "obsidian";
import type { Refusal } from "../core/refusal";
import { applyChanges, applyToFile } from "../core/text/text-change";
import { normalizeLineEnds } from "../core/text/lines";
import { t } from "../i18n";
import { readStored, rewriteStored } from "./disk";
import { applyInEditor, applyInPlace } from "./editor-changes";
import { editorOf, markdownViews } from "./notes";
import { changedSince, failed, gone } from "./refusals";
import { isPlain, isUnchanged, withLayout, type Reversal } from "./reversal";
import { offerUndo } from "./undo-notice";

/** Says what an edit did to a note, with a button that takes it back. The way back is worked out on the click. */
export function offerRevert(app: App, file: TFile, message: string, reversal: () => Reversal): void {
  offerUndo(message, async () => {
    const refusal = await revertNote(app, file, reversal());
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
      if (!isUnchanged(reversal, editor.getValue())) return changedSince(file);
      if (!before || isPlain(before)) {
        applyInPlace(editor, reversal);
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

/** Takes an edit back in an editor that is not a note's tab, such as a card's on a canvas. */
export function revertInEditor(editor: Editor, reversal: Reversal): void {
  if (isUnchanged(reversal, editor.getValue())) applyInEditor(editor, reversal);
  else new Notice(t("The text has changed since, so it was left as it is."));
}
