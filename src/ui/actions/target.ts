import { Notice, type Editor, type Menu, type TFile } from "obsidian";
import type { EditResult, NoteEdit } from "../../core/guard/edit";
import { indexNote, type IndexedMark } from "../../core/index/indexed-note";
import { locate } from "../../core/index/locate";
import { isRefusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { t } from "../../i18n";
import type { SettingsStore } from "../../settings/store";
import type { Indexer } from "../../vault/indexer";
import { readNote } from "../../vault/notes";
import { editNote, editSelections } from "../../vault/writer";
import type { IdentifierSources } from "../identifier-picker";
import type { NoteIdService } from "./note-id-service";

const CHANGED = t("The note has changed, and this mark could not be found again for certain. Nothing was changed.");

export interface ActionServices extends IdentifierSources {
  settings: SettingsStore;
  indexer: Indexer;
  noteIds: NoteIdService | null;
}

export type MarkEdit = (syntax: NoteSyntax, mark: MarkNode) => EditResult;

/** A mark that an action is aimed at, from a list or from the editor. */
export interface MarkTarget {
  services: ActionServices;
  mark: IndexedMark;
  file: TFile | null;
  /** Finds the mark in the note as it is now and edits it, or says why not. The edit's summary is shown with Undo. */
  edit(edit: MarkEdit): Promise<boolean>;
  /** Finds the mark without changing anything. */
  read(): Promise<{ syntax: NoteSyntax; mark: MarkNode } | null>;
  /** Opens a follow-up menu where the first one was. */
  showMenu(menu: Menu): void;
}

/** An edit of the note that first finds the listed mark again. */
function aimed(listed: IndexedMark, edit: MarkEdit): NoteEdit {
  return (text) => {
    const syntax = NoteSyntax.of(text);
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

export function listedTarget(services: ActionServices, mark: IndexedMark, showMenu: (menu: Menu) => void): MarkTarget {
  const { app } = services;
  const file = app.vault.getFileByPath(mark.note.path);
  return {
    services,
    mark,
    file,
    showMenu,
    async read() {
      const now = found(mark, file ? await readNote(app, file).catch(() => "") : "");
      if (file && !now) await services.indexer.refresh(file);
      return now;
    },
    async edit(edit) {
      const result = file
        ? await editNote(app, file, aimed(mark, edit))
        : { refused: t("“{path}” no longer exists.", { path: mark.note.path }) };
      if (isRefusal(result)) new Notice(result.refused);
      // This is needed after a refusal too. The row may be stale, as when the note changed but kept its size and time.
      if (file) await services.indexer.refresh(file);
      return !isRefusal(result);
    },
  };
}

export function editorTarget(
  services: ActionServices,
  editor: Editor,
  file: TFile | null,
  syntax: NoteSyntax,
  node: MarkNode,
  showMenu: (menu: Menu) => void,
): MarkTarget {
  const mark = indexNote(file?.path ?? "", 0, syntax, syntax.marks).marks[syntax.marks.indexOf(node)]!;
  return {
    services,
    mark,
    file,
    showMenu,
    read: () => Promise.resolve(found(mark, editor.getValue())),
    edit: (edit) => Promise.resolve(editSelections(editor, aimed(mark, edit))),
  };
}
