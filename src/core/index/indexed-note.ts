import { blockAnchor } from "../syntax/block-ids";
import type { NoteSyntax } from "../syntax/note-syntax";
import { detached } from "../syntax/parse";
import type { Mark, MarkNode } from "../syntax/types";
import { hash } from "../text";

/** What the index keeps of a mark. */
export interface StoredMark extends Mark {
  /** A hash of the text on either side, which tells identical marks apart. */
  context: number;
  /** It comes from a rule and cannot be edited. */
  derived: boolean;
  group: string | null;
  /** The id that its block already has. */
  blockId: string | null;
}

export interface IndexedMark extends StoredMark {
  note: IndexedNote;
}

/** One version of one note. It never changes: an edit or a rename makes a new one. */
export interface IndexedNote {
  path: string;
  mtime: number;
  /** A hash of the whole text. */
  hash: number;
  marks: readonly IndexedMark[];
}

const CONTEXT_LENGTH = 48;
const NO_COMMENTS = Object.freeze<string[]>([]) as string[];

export function contextOf({ text, lines }: NoteSyntax, mark: MarkNode): number {
  const before = hash(text, Math.max(mark.from - CONTEXT_LENGTH, lines.start(mark.line - 1)), mark.from);
  const after = hash(text, mark.end, Math.min(mark.end + CONTEXT_LENGTH, lines.end(lines.lineAt(mark.end))));
  return (Math.imul(before, 31) + after) >> 1;
}

export function indexedNote(path: string, mtime: number, textHash: number, stored: readonly StoredMark[]): IndexedNote {
  const note: IndexedNote = { path, mtime, hash: textHash, marks: [] };
  note.marks = stored.map((mark) => ({
    kind: mark.kind,
    text: mark.text,
    id: mark.id,
    color: mark.color,
    comments: mark.comments.length > 0 ? mark.comments : NO_COMMENTS,
    line: mark.line,
    column: mark.column,
    plain: mark.plain === mark.text ? mark.text : mark.plain,
    heading: mark.heading,
    context: mark.context,
    derived: mark.derived,
    group: mark.group,
    blockId: mark.blockId,
    note,
  }));
  return note;
}

/** The index's entry for a note's marks. It holds no reference to the note's text, which must have LF line ends. */
export function indexNote(path: string, mtime: number, syntax: NoteSyntax, marks: readonly MarkNode[]): IndexedNote {
  const copies = new Map<string, string>();
  const copy = (text: string): string => {
    let kept = copies.get(text);
    if (kept === undefined) copies.set(text, (kept = detached(text)));
    return kept;
  };
  const hasIds = marks.length > 0 && syntax.text.includes("^");
  const stored = marks.map((mark): StoredMark => ({
    kind: mark.kind,
    text: detached(mark.text),
    id: mark.id && copy(mark.id),
    color: mark.color && copy(mark.color),
    comments: mark.comments.map(detached),
    line: mark.line,
    column: mark.column,
    plain: mark.plain === mark.text ? mark.text : detached(mark.plain),
    heading: mark.heading && copy(mark.heading),
    context: contextOf(syntax, mark),
    derived: mark.form === "derived",
    group: mark.group ?? null,
    blockId: hasIds ? copy(blockAnchor(syntax, mark.from)?.id ?? "") || null : null,
  }));
  return indexedNote(path, mtime, marks.length > 0 ? hash(syntax.text) : 0, stored);
}
