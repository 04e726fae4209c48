import { type Editor, type MarkdownFileInfo, Notice, type TFile } from "obsidian";
import { groupedBy } from "../core/grouped-by";
import type { EditResult } from "../core/guard/edit";
import { guardedInPart, partAtSelections, type PartEdit } from "../core/guard/note-part";
import { isRefusal, type Refusal } from "../core/refusal";
import type { ChunkedNote } from "../core/syntax/chunks";
import { footnoteAround } from "../core/syntax/footnotes";
import { NoteSyntax } from "../core/syntax/note-syntax";
import { contains, hullOf } from "../core/text/ranges";
import { rangeOf, type Selection } from "../core/text/selections";
import { docOf } from "../vault/editor-view";
import { selectionsOf } from "../vault/notes";
import { editSelections } from "../vault/writer";
import { editorNote } from "./near-cursor";

/** It may be given only the blocks around the selections, so it must know no offset but those it is given. */
export type SelectionEdit = (text: string, selections: Selection[]) => EditResult;

/** Where a place's selections are in a note that has changed since, or why they cannot be used. */
export type Follower = (now: string) => Selection[] | Refusal;

interface SelectedText {
  readonly text: string;
  selections: Selection[];
}

/** Its text and selections are the note's when the place was taken. */
interface PlaceInNote extends SelectedText {
  /** In an embed, the embedded note. */
  file: TFile | null;
  /** The same selections in the blocks around them, which are quicker to read than a long note. */
  nearby(): SelectedText;
  /** Why an edit would have been refused when the place was taken, if it would. Nothing is changed. */
  refusalOf(edit: SelectionEdit): Refusal | null;
  /**
   * Applies an edit, or shows why not. Returns whether it was applied.
   * @param done What it did, as a sentence. Reading view has no history of its own, so there this is shown with Undo.
   * @param follow Keeps the edit at this place. Without it, an editor's edit goes to what is selected by then.
   */
  edit(edit: SelectionEdit, done?: string, follow?: Follower): Promise<boolean>;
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

export function refusalIn(result: EditResult): Refusal | null {
  return isRefusal(result) ? result : null;
}

function inPart(note: ChunkedNote | null, selections: Selection[], edit: SelectionEdit): PartEdit | null {
  const near = note && partAtSelections(note, selections);
  return near && { part: near.part, edit: (text) => edit(text, near.selections) };
}

/** Runs a command's edit at an editor's selections, on the blocks around them where that is certain to do the same. */
export function editNearby(editor: Editor, edit: SelectionEdit, selections = selectionsOf(editor)): boolean {
  return editSelections(editor, (text) => edit(text, selections), inPart(editorNote(editor), selections, edit));
}

export function editorPlace(editor: Editor, info: MarkdownFileInfo): EditorPlace {
  const { file } = info;
  const [doc, note, selections] = [docOf(editor), editorNote(editor), selectionsOf(editor)];
  const editHere = (edit: SelectionEdit, follow?: Follower): boolean => {
    if (!follow) return editNearby(editor, edit);
    const followed = docOf(editor).eq(doc) ? selections : follow(editor.getValue());
    if (!isRefusal(followed)) return editNearby(editor, edit, followed);
    new Notice(followed.refused);
    return false;
  };
  return {
    editor,
    info,
    file,
    get text() {
      return doc.toString();
    },
    selections,
    nearby() {
      const near = note && partAtSelections(note, selections);
      return near ? { text: near.part.text, selections: near.selections } : { text: doc.toString(), selections };
    },
    refusalOf(edit) {
      const quick = inPart(note, selections, edit);
      return quick && guardedInPart(quick) ? null : refusalIn(edit(doc.toString(), selections));
    },
    // While a dialog was open, the tab may have gone on to another note.
    edit: (edit, _, follow) => Promise.resolve(info.file === file && editHere(edit, follow)),
  };
}

/**
 * The selections as the user made them. In Reading view they are the pieces of one. Footnotes show at the foot of the page
 * there, wherever they are written, so a selection that reaches them goes on as one more for each footnote.
 */
export function asSelected({ editor }: MarkingPlace, text: string, selections: readonly Selection[]): Selection[] {
  if (editor) return [...selections];
  const syntax = NoteSyntax.of(text);
  const byFootnote = groupedBy(selections.map(rangeOf), ({ from }) => footnoteAround(syntax, from));
  const body = byFootnote.has(null) ? [hullOf(byFootnote.get(null)!)] : [];
  byFootnote.delete(null);
  const footnotes = [...byFootnote.values()].map(hullOf).filter((each) => !body.some((hull) => contains(hull, each)));
  return [...body, ...footnotes].map(({ from, to }) => ({ anchor: from, head: to }));
}
