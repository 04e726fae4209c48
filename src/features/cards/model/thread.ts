// Which marks have a card, what it shows, and how its mark is found again once the note has changed.
import { remarksOf } from "../../../core/edits/unmark";
import { contextOf } from "../../../core/index/indexed-note";
import type { ChunkedNote } from "../../../core/syntax/chunks";
import { MARK_KINDS } from "../../../core/syntax/kinds";
import { belongsInMargin } from "../../../core/syntax/margin";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { entryOf, isDone } from "../../../core/syntax/thread";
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
}

export function standsAlone(mark: MarkNode): boolean {
  return !MARK_KINDS[mark.kind].wrapsText;
}

/** A footnote may be a citation, so it stays as Obsidian draws it and is on no card. */
export function cardRemarks(mark: MarkNode): CommentNode[] {
  return remarksOf(mark).filter(({ text }) => entryOf(text).text !== "");
}

/** Who proposed a change, if it opens with a bare signature. A comment with words may be anyone's answer to it. */
export function proposerOf({ comments }: MarkNode): ThreadEntry | null {
  const first = entryOf(comments[0] ?? "");
  return first.text === "" && (first.author ?? first.date) !== null ? first : null;
}

/** The comments on a mark's card. A stand-alone comment is the first of them. */
export function cardComments(mark: MarkNode): string[] {
  const remarks = cardRemarks(mark).map(({ text }) => text);
  return standsAlone(mark) ? [mark.text, ...remarks] : remarks;
}

/** @param withStandalone Whether every stand-alone comment gets a card. */
export function hasCard(syntax: NoteSyntax, mark: MarkNode, withStandalone: boolean): boolean {
  if (mark.kind === "change") return true;
  if (!standsAlone(mark)) return cardRemarks(mark).length > 0;
  const isClosed = mark.innerTo < mark.to;
  return isClosed && (withStandalone || belongsInMargin(syntax.text, mark));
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
  return !standsAlone(mark) || mark.form === "critic";
}

/** A footnote after the ✓ opens the thread again, even where its text lies outside the chunk. */
export function isThreadDone(mark: MarkNode): boolean {
  return isDone(mark) && mark.commentNodes.at(-1)?.form !== "footnote";
}

/** Whether its card stands in the margin. A change's does until the change is decided, whatever its thread says. */
export function isOpenThread(mark: MarkNode): boolean {
  return mark.kind === "change" || !isThreadDone(mark);
}

/** The mark and its comments, in the note. */
export function extentInNote({ mark, offset }: CardThread): Range {
  return { from: offset + mark.from, to: offset + mark.end };
}

function opensAlike(a: MarkNode, b: MarkNode): boolean {
  const [first] = cardComments(a);
  return a.kind === b.kind && first !== undefined && first === cardComments(b)[0];
}

function readsAlike(a: MarkNode, b: MarkNode): boolean {
  return a.kind === b.kind && a.text === b.text && a.replacement === b.replacement;
}

/** Whether a mark that stands where another stood is that one, with its text or its first comment changed at most. */
export function resembles(a: MarkNode, b: MarkNode): boolean {
  return readsAlike(a, b) || opensAlike(a, b);
}

/** Every mark of the version that a thread is from, with the syntax that its offsets refer to. */
function marksThen({ syntax, note }: CardThread): { syntax: NoteSyntax; mark: MarkNode }[] {
  const parts = note ? note.chunksIn({ from: 0, to: note.length }).map((chunk) => chunk.syntax) : [syntax];
  return parts.flatMap((part) => part.marks.map((mark) => ({ syntax: part, mark })));
}

/**
 * A thread's mark in the whole note as it is now, or null unless that is certain. A sign counts only if it singles out
 * one mark both then and now, so that a reply never goes to a twin.
 */
export function findThread(thread: CardThread, now: NoteSyntax): MarkNode | null {
  const { mark: old, offset } = thread;
  if ((thread.note ?? thread.syntax).text === now.text)
    return now.marks.find((mark) => mark.from === offset + old.from && mark.kind === old.kind) ?? null;

  const context = contextOf(thread.syntax, old);
  const signs: ((syntax: NoteSyntax, mark: MarkNode) => boolean)[] = [
    (_, mark) => readsAlike(mark, old) && cardComments(mark)[0] === cardComments(old)[0],
    (syntax, mark) => resembles(mark, old) && contextOf(syntax, mark) === context,
    (_, mark) => opensAlike(mark, old),
    (_, mark) => readsAlike(mark, old),
  ];
  const then = marksThen(thread);
  for (const sign of signs) {
    const found = now.marks.filter((mark) => sign(now, mark));
    if (found.length === 1 && then.filter(({ syntax, mark }) => sign(syntax, mark)).length === 1) return found[0]!;
  }
  return null;
}

/** The same thread in a later text of its note. */
export function threadIn(thread: CardThread, syntax: NoteSyntax): CardThread | null {
  const mark = findThread(thread, syntax);
  return mark && { path: thread.path, syntax, offset: 0, mark };
}
