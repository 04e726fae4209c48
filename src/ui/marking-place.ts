import type { Editor, MarkdownFileInfo, TFile } from "obsidian";
import type { EditResult } from "../core/guard/edit";
import type { Selection } from "../core/text/selections";
import { selectionsOf } from "../vault/notes";
import { editSelections } from "../vault/writer";

export type SelectionEdit = (text: string, selections: Selection[]) => EditResult;

interface PlaceInNote {
  /** In an embed, the embedded note. */
  file: TFile | null;
  /** The note and its selections when the place was taken. */
  text: string;
  selections: Selection[];
  /**
   * Applies an edit, or shows why not. Returns whether it was applied.
   * @param done What it did, as a sentence. Reading view has no history of its own, so there this is shown with Undo.
   * @param options.followsChanges The edit finds its own place again, so it may run on a note that has changed since.
   */
  edit(edit: SelectionEdit, done?: string, options?: { followsChanges: boolean }): Promise<boolean>;
}

export interface EditorPlace extends PlaceInNote {
  editor: Editor;
  info: MarkdownFileInfo;
}

/** Its selections are the pieces of the one selection that the user made. */
export interface ReadingPlace extends PlaceInNote {
  editor: null;
  file: TFile;
}

/** Where a command marks text: at an editor's selections, or at a selection in Reading view. */
export type MarkingPlace = EditorPlace | ReadingPlace;

export function editorPlace(editor: Editor, info: MarkdownFileInfo): EditorPlace {
  const { file } = info;
  return {
    editor,
    info,
    file,
    text: editor.getValue(),
    selections: selectionsOf(editor),
    // While a dialog was open, the tab may have gone on to another note.
    edit: (edit) => Promise.resolve(info.file === file && editSelections(editor, edit)),
  };
}
