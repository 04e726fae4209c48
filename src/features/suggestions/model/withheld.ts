// What is kept from a model: comments, and other programs' markers.
import { asidesIn } from "../../../core/clean/asides";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { markersIn } from "../../../core/syntax/reserved";
import { contains, overlaps, type Range } from "../../../core/text/ranges";
import { applyChanges } from "../../../core/text/text-change";

/** The user's comments that lie wholly in a range. */
export function commentsWithin(syntax: NoteSyntax, range: Range): Range[] {
  const markers = new Set(markersIn(syntax, range).map(({ from }) => from));
  return asidesIn(syntax, range).filter((aside) => contains(range, aside) && !markers.has(aside.from));
}

/** The remarks of the mark whose text a passage is. When they are the instruction, they go with it. */
export function ownRemarks(syntax: NoteSyntax, target: Range): Range[] {
  const mark = syntax
    .marksNear(target)
    .findLast(({ textFrom, innerTo }) => textFrom === target.from && innerTo === target.to);
  return mark?.commentNodes.filter(({ role }) => role === "remark") ?? [];
}

/**
 * Whether each comment in a passage is still one, letter for letter, once the passage is replaced.
 * @param spent Those that are meant to go.
 */
export function keepsComments(syntax: NoteSyntax, target: Range, replacement: string, spent: Range[] = []): boolean {
  const before = commentsWithin(syntax, target).filter((comment) => !spent.some((it) => overlaps(it, comment)));
  if (before.length === 0) return true;
  const after = new NoteSyntax(applyChanges(syntax.text, [{ ...target, insert: replacement }]));
  const placed = { from: target.from, to: target.from + replacement.length };
  const kept = asidesIn(after, placed).map(({ from, to }) => after.text.slice(from, to));
  return before.every(({ from, to }) => {
    const at = kept.indexOf(syntax.text.slice(from, to));
    if (at !== -1) kept.splice(at, 1);
    return at !== -1;
  });
}
