// A note's words without any of our markup. Footnotes, code and other programs' HTML markers stay.
import { anchorRemovals } from "../edits/anchored";
import { markupOf, remarkRuns } from "../edits/unmark";
import { repairsFor } from "../guard/mend";
import { withCriticBraces } from "../syntax/critic";
import { metadataEnd } from "../syntax/critic-metadata";
import { NoteSyntax } from "../syntax/note-syntax";
import { markersIn } from "../syntax/reserved";
import { isBlankLine } from "../syntax/rows";
import type { MarkNode } from "../syntax/types";
import { offsetMap } from "../text/offset-map";
import { mergeRanges, type Range, subtract } from "../text/ranges";
import { applyChanges, sortChanges, type TextChange } from "../text/text-change";
import { type Decision, outcomeOf } from "../tracked-changes/decide";
import { trackedChangesOf } from "../tracked-changes/parts";
import { deleting, removal } from "../wrap/removal";
import { asidesIn } from "./asides";
import { brokenCommentsIn, looseDelimitersIn } from "./broken-markup";

export interface CleanOptions {
  changes: Decision;
  /** Those that Obsidian shows by itself stay, without their threads. */
  keepsHighlights: boolean;
}

/** Whether Obsidian shows a mark by itself. */
export function isPlainHighlight({ form, text }: MarkNode): boolean {
  return ["equals", "element", "span"].includes(form) && text !== "";
}

function markupToGo(syntax: NoteSyntax, mark: MarkNode, keepsHighlights: boolean): Range[] {
  const { text } = syntax;
  if (mark.form === "anchor") return anchorRemovals(syntax, [mark])[0]!.ranges;
  if (!keepsHighlights || !isPlainHighlight(mark)) return markupOf(syntax, mark);
  const braces = subtract(withCriticBraces(text, mark), [mark]);
  const metadata = braces.length > 0 ? [{ from: mark.innerFrom, to: metadataEnd(text, mark.innerFrom) }] : [];
  return [
    ...braces,
    ...metadata,
    ...remarkRuns(text, mark).map((run) => removal(syntax, run, { floor: mark.textFrom })),
  ];
}

function withRepairs(syntax: NoteSyntax, ranges: readonly Range[]): TextChange[] {
  const deletions = deleting(ranges);
  const { backslashes, spaces } = repairsFor(syntax, deletions);
  return sortChanges([...deletions, ...backslashes, ...spaces]);
}

/** Takes away highlights, annotations and ranges, with their threads. */
export function unmarking(syntax: NoteSyntax, keeps: (mark: MarkNode) => boolean): TextChange[] {
  const marks = syntax.marks.filter(({ kind }) => kind === "highlight" || kind === "annotation");
  return withRepairs(
    syntax,
    marks.flatMap((mark) => markupToGo(syntax, mark, keeps(mark))),
  );
}

/** A comment that has its lines to itself takes them along, and one of the blank lines around it. */
export function withItsRoom(syntax: NoteSyntax, comment: Range): Range {
  const { text, lines } = syntax;
  const [first, last] = [lines.lineAt(comment.from), lines.lineAt(comment.to)];
  const beside = text.slice(lines.start(first), comment.from) + text.slice(comment.to, lines.end(last));
  if (/[^\s>]/.test(beside)) return removal(syntax, comment);
  const next = last + (isBlankLine(syntax, first - 1) && isBlankLine(syntax, last + 1) ? 2 : 1);
  return { from: lines.start(first), to: next < lines.count ? lines.start(next) : text.length };
}

function uncommenting(syntax: NoteSyntax): TextChange[] {
  const { text } = syntax;
  const all = { from: 0, to: text.length };
  const markers = new Set(markersIn(syntax, all).map(({ from }) => from));
  const stays = ({ from }: Range): boolean => markers.has(from) && text.startsWith("<!--", from);
  const comments = mergeRanges(asidesIn(syntax, all).filter((aside) => !stays(aside)));
  return withRepairs(
    syntax,
    comments.map((comment) => withItsRoom(syntax, comment)),
  );
}

/** @param range The part to give. It is cleaned as a part of the whole, so it holds no half of any markup. */
export function cleanText(
  note: NoteSyntax,
  options: CleanOptions,
  range: Range = { from: 0, to: note.text.length },
): string {
  let [syntax, { from, to }] = [note, range];
  const isHalved = (mark: MarkNode): boolean => [from, to].some((at) => mark.from < at && at < mark.to);
  const steps: ((syntax: NoteSyntax) => TextChange[])[] = [
    (syntax) => outcomeOf(syntax, trackedChangesOf(syntax), options.changes),
    (syntax) => deleting(brokenCommentsIn(syntax)),
    (syntax) => unmarking(syntax, (mark) => options.keepsHighlights && !isHalved(mark)),
    uncommenting,
    (syntax) => deleting(looseDelimitersIn(syntax)),
  ];
  for (const step of steps) {
    const changes = step(syntax);
    if (changes.length === 0) continue;
    const map = offsetMap(changes);
    [from, to] = [map(from, -1), map(to, 1)];
    syntax = new NoteSyntax(applyChanges(syntax.text, changes), note.atNoteStart);
  }
  return syntax.text.slice(from, to);
}
