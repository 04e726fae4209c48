import { Notice, type Editor, type Menu, type TFile } from "obsidian";
import { applyChanges, invert, isRefusal, type Change, type EditResult, type NoteEdit } from "../core/edits/edit";
import { indexNote, type IndexedMark } from "../core/index/indexed-note";
import { locate } from "../core/index/locate";
import { NoteSyntax } from "../core/syntax/note-syntax";
import type { MarkNode } from "../core/syntax/types";
import type { Core } from "../features/core";
import { editNote, editorOf, editSelections, readNote } from "../vault/notes";

const CHANGED = "The note has changed, and this mark could not be found again for certain. Nothing was changed.";
const UNDO_MS = 10_000;

export type MarkEdit = (syntax: NoteSyntax, mark: MarkNode) => EditResult;

/** A mark that an action is aimed at, from a list or from the editor. */
export interface MarkTarget {
  core: Core;
  mark: IndexedMark;
  file: TFile | null;
  /**
   * Finds the mark in the note as it is now and edits it, or says why not.
   * @param undoable What to announce, with a way back, when text is deleted from a note that has no editor to undo in.
   */
  edit(edit: MarkEdit, undoable?: string): Promise<boolean>;
  /** Finds the mark without changing anything. */
  read(): Promise<{ syntax: NoteSyntax; mark: MarkNode } | null>;
  /** Opens a follow-up menu where the first one was. */
  showMenu(menu: Menu): void;
}

function aimed(listed: IndexedMark, edit: MarkEdit): NoteEdit {
  return (text) => {
    const syntax = new NoteSyntax(text);
    const mark = locate(listed, syntax);
    return mark ? edit(syntax, mark) : { refused: CHANGED };
  };
}

function found(listed: IndexedMark, text: string): { syntax: NoteSyntax; mark: MarkNode } | null {
  const syntax = new NoteSyntax(text);
  const mark = locate(listed, syntax);
  if (!mark) new Notice(CHANGED);
  return mark && { syntax, mark };
}

export function listedTarget(core: Core, mark: IndexedMark, showMenu: (menu: Menu) => void): MarkTarget {
  const { app } = core;
  const file = app.vault.getFileByPath(mark.note.path);
  return {
    core,
    mark,
    file,
    showMenu,
    read: async () => found(mark, file ? await readNote(app, file).catch(() => "") : ""),
    async edit(edit, undoable) {
      let before = "";
      const run = aimed(mark, edit);
      const result = file
        ? await editNote(app, file, (text) => run((before = text)))
        : { refused: `“${mark.note.path}” no longer exists.` };
      if (isRefusal(result)) new Notice(result.refused);
      if (isRefusal(result) || !file) return false;
      await core.indexer.refresh(file);
      if (undoable && !editorOf(app, file)) offerUndo(core, file, undoable, before, result.changes);
      return true;
    },
  };
}

export function editorTarget(
  core: Core,
  editor: Editor,
  file: TFile | null,
  syntax: NoteSyntax,
  node: MarkNode,
  showMenu: (menu: Menu) => void,
): MarkTarget {
  const mark = indexNote(file?.path ?? "", 0, syntax, syntax.marks).marks[syntax.marks.indexOf(node)]!;
  return {
    core,
    mark,
    file,
    showMenu,
    read: () => Promise.resolve(found(mark, editor.getValue())),
    edit: (edit) => Promise.resolve(editSelections(editor, aimed(mark, edit))),
  };
}

function offerUndo({ app }: Core, file: TFile, message: string, before: string, changes: readonly Change[]): void {
  const after = applyChanges(before, changes);
  const undo = async (): Promise<void> => {
    const result = await editNote(app, file, (text) =>
      text === after
        ? { changes: invert(before, changes) }
        : { refused: "The note has changed since, so this cannot be undone." },
    );
    if (isRefusal(result)) new Notice(result.refused);
  };
  const content = createFragment((fragment) => {
    fragment.createSpan({ text: message });
    fragment
      .createEl("button", { cls: "inkmark-undo", text: "Undo" })
      .addEventListener("click", () => void undo(), { once: true });
  });
  new Notice(content, UNDO_MS);
}
