import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkFacts, MarkNode } from "../syntax/types";
import { hash } from "../text/strings";
import { contextOf, type IndexedMark } from "./indexed-note";

function looksTheSame(a: MarkFacts, b: MarkFacts): boolean {
  return a.kind === b.kind && a.text === b.text && a.replacement === b.replacement && a.id === b.id;
}

function only<T>(items: readonly T[]): T | null {
  return items.length === 1 ? items[0]! : null;
}

/**
 * A listed mark in the note as it is now, or null unless that is certain. Among identical marks in a changed note it
 * takes the text around them, and only if that singles one out both then and now.
 */
export function locate(listed: IndexedMark, syntax: NoteSyntax, marks = syntax.marks): MarkNode | null {
  const now = marks.filter((mark) => looksTheSame(mark, listed));
  if (hash(syntax.text) === listed.note.hash) {
    return now.find((mark) => mark.line === listed.line && mark.column === listed.column) ?? null;
  }
  const then = listed.note.marks.filter((mark) => looksTheSame(mark, listed));
  if (then.length === 1 && now.length === 1) return now[0]!;
  if (!only(then.filter((mark) => mark.context === listed.context))) return null;
  const found = only(now.filter((mark) => contextOf(syntax, mark) === listed.context));
  // If an identical mark was removed or added, another may now have the same neighbours, so the heading must agree too.
  return found && (then.length === now.length || found.heading === listed.heading) ? found : null;
}

/** The best guess at a listed mark. Good enough to jump to, never to edit. */
export function locateLoosely(listed: IndexedMark, syntax: NoteSyntax, marks = syntax.marks): MarkNode | null {
  const certain = locate(listed, syntax, marks);
  if (certain) return certain;
  const now = marks.filter((mark) => looksTheSame(mark, listed));
  const then = listed.note.marks.filter((mark) => looksTheSame(mark, listed));
  if (now.length === then.length) return now[then.indexOf(listed)] ?? null;
  const reworded = (mark: MarkNode): boolean => mark.kind === listed.kind && contextOf(syntax, mark) === listed.context;
  const distance = (mark: MarkFacts): number => Math.abs(mark.line - listed.line);
  return (now.length > 0 ? now : marks.filter(reworded)).sort((a, b) => distance(a) - distance(b))[0] ?? null;
}
