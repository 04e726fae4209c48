// What the selection bar is for at the moment.
import { closest } from "../../render/closest";
import { selectedLeaves } from "../../render/reading/selected-text";
import type { MarkingPlace } from "../../ui/marking-place";
import type { Marking, ReadingSelection } from "../../ui/marking";
import { DRAWN_MARK, type BarSubject } from "./bar-buttons";

export interface BarTarget extends BarSubject {
  range: Range;
  /** The element in which the note scrolls. */
  pane: HTMLElement;
  place(): Promise<MarkingPlace | null>;
}

const touchesMark = (leaves: readonly Node[]): boolean => leaves.some((leaf) => closest(leaf, DRAWN_MARK));

/** The selected nodes that could be marked. Code is selected to be copied. */
export function markableLeaves(range: Range): Node[] {
  return selectedLeaves(range).filter((leaf) => !closest(leaf, "pre, .inkmark-card"));
}

export function readingTarget(marking: Marking, selected: ReadingSelection): BarTarget | null {
  const { view, range, mark } = selected;
  const leaves = markableLeaves(range);
  if (leaves.length === 0) return null;
  const pane = view.previewMode.containerEl;
  const place = (): Promise<MarkingPlace | null> => marking.readingPlace(selected);
  return { range, pane, mark, isMarked: touchesMark(leaves), isInEditor: false, place };
}

/** @param clicked The mark in which a click has just put the cursor. */
export function editorBarTarget(marking: Marking, doc: Document, clicked: HTMLElement | undefined): BarTarget | null {
  const selection = doc.getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : null;
  const content = range && closest(range.commonAncestorContainer, ".cm-content");
  const pane = content?.closest<HTMLElement>(".markdown-source-view");
  if (!range || !pane || !content?.contains(doc.activeElement)) return null;
  // Text in an embed or a rendered callout can be selected without the editor's own selection following.
  const isSelected = marking.activeEditor()?.editor?.somethingSelected() ?? false;
  if (range.collapsed ? !clicked : !isSelected) return null;
  const mark = range.collapsed ? clicked : undefined;
  const isMarked = mark !== undefined || touchesMark(selectedLeaves(range));
  return { range, pane, mark, isMarked, isInEditor: true, place: () => Promise.resolve(marking.activeEditorPlace()) };
}
