// Finds the mark that a command or the editor's menu is aimed at.
import type { Editor, MarkdownFileInfo, Menu } from "obsidian";
import { identifiersAt, marksAt } from "../../core/edits/unmark";
import { partWithThreads, rangeInPart } from "../../core/guard/note-part";
import { idOf } from "../../core/syntax/facts";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { NO_OUTER_RANGES } from "../../core/syntax/range-pairs";
import type { MarkNode } from "../../core/syntax/types";
import { contains, type Range } from "../../core/text/ranges";
import { rangeOf } from "../../core/text/selections";
import { type ActionServices, editorTarget, type MarkTarget, partTarget } from "../../ui/actions/target";
import type { ReadingSelection } from "../../ui/marking";
import { chunksNear, editorNote } from "../../ui/near-cursor";
import { selectionsOf } from "../../vault/notes";

const FOOTNOTE_REFERENCE = /\[\^[^[\]\s]+\]/g;
const RENDERED_MARK = "mark, span[style], .inkmark-highlight, .inkmark-annotation";

interface FoundMark {
  syntax: NoteSyntax;
  mark: MarkNode;
}

/** @param id Of several annotations there, the one that is meant. */
function markIn(syntax: NoteSyntax, range: Range, id?: string): FoundMark | null {
  const mark =
    marksAt(syntax, [{ anchor: range.from, head: range.to }], (each) => id === undefined || idOf(each) === id)[0] ??
    syntax.marksNear(range).find((near) => contains(near, range));
  return mark ? { syntax, mark } : null;
}

function inWholeNote(editor: Editor, range: Range, id?: string): FoundMark | null {
  return markIn(NoteSyntax.of(editor.getValue()), range, id);
}

/** A footnote's text may stand anywhere in the note. A stand-in for it is enough to show that a mark has a comment. */
function withFootnotes(syntax: NoteSyntax): NoteSyntax {
  const references = [...new Set(syntax.text.match(FOOTNOTE_REFERENCE))];
  if (references.length === 0) return syntax;
  const definitions = references.map((reference) => `\n\n${reference}: text`);
  return new NoteSyntax(syntax.text + definitions.join(""), syntax.atNoteStart);
}

/** Reads only the text around the range, unless a long range is there, whose thread may stand elsewhere. */
function nearby(editor: Editor, range: Range): FoundMark | null {
  for (const { from, to, syntax } of chunksNear(editor, range)) {
    if (syntax.outer !== NO_OUTER_RANGES) return inWholeNote(editor, range);
    const part = { from: Math.max(range.from, from) - from, to: Math.min(range.to, to) - from };
    const found = markIn(withFootnotes(syntax), part);
    if (found) return found;
  }
  return null;
}

function showAtCursor(menu: Menu): void {
  const selected = activeWindow.getSelection();
  const box = selected?.rangeCount ? selected.getRangeAt(0).getBoundingClientRect() : null;
  menu.showAtPosition({ x: box?.left ?? 0, y: box?.bottom ?? 0 }, activeDocument);
}

function firstRange(editor: Editor): Range {
  return rangeOf(selectionsOf(editor)[0]!);
}

export function targetAtCursor(
  services: ActionServices,
  editor: Editor,
  { file }: MarkdownFileInfo,
  id?: string,
): MarkTarget | null {
  const targetOf = (syntax: NoteSyntax, mark: MarkNode): MarkTarget =>
    editorTarget(services, editor, file, syntax, mark, showAtCursor);
  const range = firstRange(editor);
  const note = editorNote(editor);
  const part = note && partWithThreads(note, range);
  const found = part ? markIn(NoteSyntax.of(part.text), rangeInPart(part, range), id) : inWholeNote(editor, range, id);
  if (!found) return null;
  return part ? partTarget(editor, note, part, found.mark, targetOf) : targetOf(found.syntax, found.mark);
}

export function identifiersAtCursor(editor: Editor): string[] {
  const range = firstRange(editor);
  const [chunk] = chunksNear(editor, range);
  return chunk ? identifiersAt(chunk.syntax, { from: range.from - chunk.from, to: range.to - chunk.from }) : [];
}

/** The palette asks about the same mark once for each command. */
const glances = new WeakMap<MarkNode, MarkTarget>();

/** The same mark, found cheaply. It tells which actions apply, but its place is not the note's, so none may run on it. */
export function glanceAtCursor(
  services: ActionServices,
  editor: Editor,
  { file }: MarkdownFileInfo,
): MarkTarget | null {
  const found = nearby(editor, firstRange(editor));
  if (!found) return null;
  const { syntax, mark } = found;
  const target = glances.get(mark) ?? editorTarget(services, editor, file, syntax, mark, showAtCursor);
  glances.set(mark, target);
  return target;
}

/** Whether any of an editor's selections points at a highlight or an annotation. */
export function pointsAtMarkedText(editor: Editor): boolean {
  return selectionsOf(editor)
    .map(rangeOf)
    .some((range) =>
      chunksNear(editor, range).some(({ from, to, syntax }) => {
        const part = { anchor: Math.max(range.from, from) - from, head: Math.min(range.to, to) - from };
        return marksAt(syntax, [part]).length > 0;
      }),
    );
}

export function touchesRenderedMark({ view, range }: ReadingSelection): boolean {
  return view.previewMode.containerEl.findAll(RENDERED_MARK).some((el) => range.intersectsNode(el));
}
