import { type Editor, type Menu, Notice, type TFile } from "obsidian";
import type { EditResult, NoteEdit } from "../../core/guard/edit";
import type { NotePart } from "../../core/guard/note-part";
import { findMark } from "../../core/index/find-again";
import { type IndexedMark, indexNote } from "../../core/index/indexed-note";
import { isRefusal } from "../../core/refusal";
import type { ChunkedNote } from "../../core/syntax/chunks";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { hash } from "../../core/text/strings";
import { t } from "../../i18n";
import type { SettingsStore } from "../../settings/store";
import type { Indexer } from "../../vault/indexer";
import { readNote } from "../../vault/notes";
import { editNote, editSelections } from "../../vault/writer";
import type { IdentifierSources } from "../identifier-picker";
import { editorNote } from "../near-cursor";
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
  /** Only if the mark was read from the blocks around it, and so knows neither its heading nor the rest of the note. */
  inWholeNote?(): MarkTarget | null;
}

/** An edit of the note that first finds the listed mark again. */
function aimed(listed: IndexedMark | undefined, edit: MarkEdit): NoteEdit {
  return (text) => {
    const syntax = NoteSyntax.of(text);
    const mark = listed ? findMark(listed, syntax) : null;
    return mark ? edit(syntax, mark) : { refused: CHANGED };
  };
}

function found(listed: IndexedMark | undefined, text: string): { syntax: NoteSyntax; mark: MarkNode } | null {
  const syntax = new NoteSyntax(text);
  const mark = listed ? findMark(listed, syntax) : null;
  if (!mark) new Notice(CHANGED);
  return mark && { syntax, mark };
}

async function editListed(
  { app, indexer }: ActionServices,
  file: TFile | null,
  mark: IndexedMark,
  edit: NoteEdit,
): Promise<boolean> {
  const result = file
    ? await editNote(app, file, edit)
    : { refused: t("“{path}” no longer exists.", { path: mark.note.path }) };
  if (isRefusal(result)) new Notice(result.refused);
  // This is needed after a refusal too. The row may be stale, as when the note changed but kept its size and time.
  if (file) await indexer.refresh(file);
  return !isRefusal(result);
}

/** @param path Where the mark's note is now, if it may have been renamed since it was listed. */
export function listedTarget(
  services: ActionServices,
  mark: IndexedMark,
  showMenu: (menu: Menu) => void,
  path = mark.note.path,
): MarkTarget {
  const { app } = services;
  const file = app.vault.getFileByPath(path);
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
    edit: (edit) => editListed(services, file, mark, aimed(mark, edit)),
  };
}

/** Edits the note at a rule's match. The parser does not know those, so the note has to be just as it was when listed. */
export function editAtMatch(
  { services, file, mark }: MarkTarget,
  edit: (syntax: NoteSyntax, offset: number) => EditResult,
): Promise<boolean> {
  return editListed(services, file, mark, (text) => {
    if (hash(text) !== mark.note.hash) return { refused: CHANGED };
    const syntax = NoteSyntax.of(text);
    return edit(syntax, syntax.lines.start(mark.line - 1) + mark.column - 1);
  });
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

/** The same for a mark of a part of the note. The whole is read only if the text changes, or the part will not do. */
export function partTarget(
  editor: Editor,
  note: ChunkedNote,
  part: NotePart,
  node: MarkNode,
  targetOf: (syntax: NoteSyntax, node: MarkNode) => MarkTarget,
): MarkTarget {
  const syntax = NoteSyntax.of(part.text);
  const inWholeNote = (): MarkTarget | null => {
    const whole = NoteSyntax.of(note.text);
    const mark = whole.marks.find(({ from, kind }) => from === part.from + node.from && kind === node.kind);
    // A setting that changes how notes are read may have done away with it.
    return mark ? targetOf(whole, mark) : null;
  };
  const isCurrent = (): boolean => editorNote(editor) === note;
  return {
    ...targetOf(syntax, node),
    inWholeNote,
    read: () => Promise.resolve(isCurrent() ? { syntax, mark: node } : found(inWholeNote()?.mark, editor.getValue())),
    edit(edit) {
      const inPart = isCurrent() ? { part, edit: () => edit(syntax, node) } : null;
      return Promise.resolve(editSelections(editor, (text) => aimed(inWholeNote()?.mark, edit)(text), inPart));
    },
  };
}
