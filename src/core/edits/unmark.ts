import { NoteSyntax } from "../syntax/note-syntax";
import { subtract } from "../syntax/plain-text";
import type { MarkNode, Range } from "../syntax/types";
import { commentRemoval, deleteStandalone, orphanedFootnotes, removal } from "./comments";
import { applyChanges, rangeOf, type Change, type EditResult, type Selection } from "./edit";
import { CANNOT_WRITE, verified } from "./verify";

const isWrapping = (mark: MarkNode): boolean => mark.kind !== "comment";

/** The highlights and annotations that selections point at: the innermost around each, or else all that it overlaps. */
export function marksAt(syntax: NoteSyntax, selections: readonly Selection[]): MarkNode[] {
  const found = selections.map(rangeOf).flatMap((range) => {
    const near = syntax.marksNear(range).filter(isWrapping);
    const around = near.findLast((mark) => mark.from <= range.from && range.to <= mark.end);
    return around ? [around] : near.filter((mark) => mark.from < range.to && mark.to > range.from);
  });
  return [...new Set(found)].sort((a, b) => a.from - b.from);
}

/** Padding inside the opener goes too, unless it is all that parts two words: at a line's start it could make code. */
function delimitersOf({ text }: NoteSyntax, mark: MarkNode): Range[] {
  let to = mark.textFrom;
  if (!text[mark.from - 1]?.trim()) while (to < mark.innerTo && text[to] === " ") to++;
  return [
    { from: mark.from, to },
    { from: mark.innerTo, to: mark.to },
  ];
}

/** Deletions for ranges that may overlap. */
function deleting(ranges: readonly Range[], length: number): Change[] {
  const whole = { from: 0, to: length };
  return subtract(whole, subtract(whole, ranges)).map((range) => ({ ...range, insert: "" }));
}

/** Takes the markup off the marks at the selections. Their text stays, and so do their comments. */
export function removeMarks(text: string, selections: readonly Selection[]): EditResult {
  const syntax = new NoteSyntax(text);
  const targets = marksAt(syntax, selections);
  if (targets.length === 0) return { refused: "There is no highlight or annotation at the cursor." };
  const changes = deleting(
    targets.flatMap((mark) => delimitersOf(syntax, mark)),
    text.length,
  );
  const left = new NoteSyntax(applyChanges(text, changes)).marks.filter(isWrapping).length;
  return left === syntax.marks.filter(isWrapping).length - targets.length ? { changes } : { refused: CANNOT_WRITE };
}

/** Takes away a mark's markup and comments, and leaves its text. */
export function resolveMark(syntax: NoteSyntax, mark: MarkNode): EditResult {
  if (mark.kind === "comment") return deleteStandalone(syntax, mark);
  const inner = mark.commentNodes.filter((comment) => comment.from < mark.to);
  const ranges = [
    ...delimitersOf(syntax, mark),
    ...inner.map((comment) => commentRemoval(syntax, mark, comment)),
    mark.textFrom === mark.innerTo
      ? removal(syntax, { from: mark.from, to: mark.end })
      : { from: mark.to, to: mark.end },
    ...orphanedFootnotes(syntax, mark.commentNodes),
  ];
  const marks = syntax.marks.filter((other) => other !== mark && !(other.from >= mark.to && other.from < mark.end));
  return verified(syntax, deleting(ranges, syntax.text.length), { marks });
}
