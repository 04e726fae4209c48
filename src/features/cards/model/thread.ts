// Which marks have a card, what it shows, and how its mark is found again once the note has changed.
import { findMarkFrom } from "../../../core/index/find-again";
import type { ChunkedNote } from "../../../core/syntax/chunks";
import { belongsInMargin } from "../../../core/syntax/margin";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { isRemarkOf } from "../../../core/syntax/thread";
import type { CommentNode, MarkNode, ThreadEntry } from "../../../core/syntax/types";
import type { Range } from "../../../core/text/ranges";

/** A mark that has a card, in one version of its note. */
export interface CardThread {
  path: string;
  /** The whole note or, in an editor, the chunk that holds the mark. */
  syntax: NoteSyntax;
  /** Where `syntax.text` starts in the note. */
  offset: number;
  /** The whole note, where `syntax` is only a chunk of it. */
  note?: ChunkedNote | undefined;
  mark: MarkNode;
  /** Where the mark starts in the note, if it is a range that opens above the chunk. */
  start?: number;
}

/** The comments on a mark's card. A footnote may be a citation, so it stays as Obsidian draws it and is on no card. */
export function cardComments(mark: MarkNode): CommentNode[] {
  const remarks = mark.thread.filter((comment) => isRemarkOf(mark, comment));
  return mark.kind === "comment" ? [mark.own, ...remarks] : remarks;
}

/** Who proposed a change, if it opens with a bare signature. A comment with words may be anyone's answer to it. */
export function proposerOf({ thread: [first] }: MarkNode): ThreadEntry | null {
  return first?.text === "" ? first : null;
}

/** @param withStandalone Whether every stand-alone comment gets a card. */
export function hasCard(syntax: NoteSyntax, mark: MarkNode, withStandalone: boolean): boolean {
  switch (mark.kind) {
    case "change":
      return true;
    case "highlight":
    case "annotation":
      return cardComments(mark).length > 0;
    case "comment": {
      const isClosed = mark.innerTo < mark.to;
      return isClosed && (withStandalone || belongsInMargin(syntax.text, mark));
    }
  }
}

const carded = { all: new WeakMap<NoteSyntax, MarkNode[]>(), attached: new WeakMap<NoteSyntax, MarkNode[]>() };

/** The marks of a note or chunk that have a card. They are remembered, since every keystroke asks. */
export function marksWithCards(syntax: NoteSyntax, withStandalone: boolean): MarkNode[] {
  const known = withStandalone ? carded.all : carded.attached;
  let marks = known.get(syntax);
  if (!marks) {
    marks = syntax.marks.filter((mark) => hasCard(syntax, mark, withStandalone));
    known.set(syntax, marks);
  }
  return marks;
}

/** A comment that touches a stand-alone `%%` comment is a mark of its own, so it would be no reply. */
export function takesReplies(mark: MarkNode): boolean {
  return mark.kind !== "comment" || mark.form === "critic" || mark.wordsGone;
}

/** The mark and its comments, in the note. */
export function extentInNote({ mark, offset, start }: CardThread): Range {
  return { from: start ?? offset + mark.from, to: offset + mark.end };
}

/** A thread's mark in the whole note as it is now, or null unless that is certain. */
export function findThread(thread: CardThread, now: NoteSyntax): MarkNode | null {
  const { from } = extentInNote(thread);
  const { text } = thread.note ?? thread.syntax;
  if (text === now.text) return now.marks.find((mark) => mark.from === from && mark.kind === thread.mark.kind) ?? null;
  return findMarkFrom(thread.note ? new NoteSyntax(text) : thread.syntax, from, now);
}

/** The same thread in a later text of its note. */
export function threadIn(thread: CardThread, syntax: NoteSyntax): CardThread | null {
  const mark = findThread(thread, syntax);
  return mark && { path: thread.path, syntax, offset: 0, mark };
}

/** Returns the function that gives the stops of a walk through a note's open comments. */
export function openThreads({ standalone }: { standalone: boolean }): (syntax: NoteSyntax) => MarkNode[] {
  return (syntax) =>
    marksWithCards(syntax, standalone).filter((mark) => mark.state === "open" && cardComments(mark).length > 0);
}
