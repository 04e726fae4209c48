// Taking marks away.
import { t } from "../../i18n";
import type { EditResult } from "../guard/edit";
import { firstSafe } from "../guard/guard";
import { adding, type Aim, changing, type Part, removing } from "../guard/intent";
import { mended } from "../guard/mend";
import { withCriticBraces } from "../syntax/critic";
import { idOf } from "../syntax/facts";
import { isOnWholeNote } from "../syntax/identifier";
import { NoteSyntax } from "../syntax/note-syntax";
import { rangeDelimiters, rangeIdMaker } from "../syntax/range-ends";
import { hasRemarks } from "../syntax/thread";
import type { CommentNode, MarkKind, MarkNode } from "../syntax/types";
import { contains, mergeRanges, overlaps, type Range, subtract } from "../text/ranges";
import { rangeOf, type Selection } from "../text/selections";
import { insertion } from "../text/text-change";
import { deleting, needsNoSpace, removal } from "../wrap/removal";
import { endWithItsLine } from "./add-range";
import { anchorRemovals, resolveAnchor, wouldOrphan } from "./anchored";
import { summaryOf } from "./summary";
import { commentAims, commentRemoval, deleteWithReplies } from "./uncomment";

/** What the guard calls the markup of each kind. */
const PARTS: Record<MarkKind, Part> = {
  highlight: "highlight",
  annotation: "annotation",
  comment: "remark",
  change: "critic",
};

/** A mark with its trailing comments. */
export function withThread({ text }: NoteSyntax, mark: MarkNode): Range {
  return { from: withCriticBraces(text, mark).from, to: mark.end };
}

/** Of marks that overlap at one place, the shortest, and of those the last. It is the one that is hardest to point at elsewhere. */
export function innermost(marks: readonly MarkNode[]): MarkNode | undefined {
  return [...marks].sort((a, b) => b.end - b.from - (a.end - a.from)).at(-1);
}

/** The highlights, annotations and changes that selections point at: the innermost around each, or else all that it overlaps. */
export function marksAt(
  syntax: NoteSyntax,
  selections: readonly Selection[],
  counts: (mark: MarkNode) => boolean = () => true,
): MarkNode[] {
  const found = selections.map(rangeOf).flatMap((range) => {
    // A cursor may stand before CriticMarkup's brace.
    const near = syntax
      .marksNear({ from: range.from, to: range.to + 1 })
      .filter(({ kind }) => kind !== "comment")
      .filter(counts);
    const around = innermost(near.filter((mark) => contains(withThread(syntax, mark), range)));
    return around ? [around] : near.filter((mark) => overlaps(mark, range));
  });
  return [...new Set(found)].sort((a, b) => a.from - b.from);
}

/** The identifiers of all the annotations that a range lies in, the outermost first. */
export function identifiersAt(syntax: NoteSyntax, range: Range): string[] {
  const around = syntax.marksNear(range).filter((mark) => contains(mark, range) && !isOnWholeNote(mark));
  return [...new Set(around.flatMap((mark) => idOf(mark) ?? []))];
}

/** Each end goes with its line, if nothing else is left there. */
function endsOfRange(syntax: NoteSyntax, mark: MarkNode, next: number): [opener: Range, closer: Range] {
  return [
    endWithItsLine(syntax, { from: mark.from, to: mark.innerFrom }, "opener"),
    endWithItsLine(syntax, { from: mark.innerTo, to: next }, "closer"),
  ];
}

/**
 * A mark's opener and closer. Padding inside them goes too, unless it is all that parts two words.
 * @param next Where the text goes on once the mark is gone.
 */
export function delimitersOf(syntax: NoteSyntax, mark: MarkNode, next: number): [opener: Range, closer: Range] {
  const { text } = syntax;
  if (mark.form === "range") return endsOfRange(syntax, mark, next);
  const { from, to } = withCriticBraces(text, mark);
  let textFrom = mark.textFrom;
  while (!text[from - 1]?.trim() && textFrom < mark.innerTo && text[textFrom] === " ") textFrom++;
  let textTo = mark.innerTo;
  const isPadded =
    (mark.kind === "annotation" || mark.form === "braces") && text[textTo - 1] === " " && needsNoSpace(syntax, next);
  while (isPadded && textTo > textFrom && text[textTo - 1] === " ") textTo--;
  return [
    { from, to: textFrom },
    { from: textTo, to },
  ];
}

/** To Obsidian an identifier is text, so its `_` may have paired with another. That ends when the identifier goes. */
export function strayPairAims(syntax: NoteSyntax, mark: MarkNode): Aim[] {
  if (mark.kind !== "annotation" || mark.form === "range" || !/[*_~`$[\]]/.test(mark.id)) return [];
  const block = syntax.blockAt(mark.from)!;
  const opener = { from: mark.from, to: mark.innerFrom };
  const strays = syntax
    .tokens(block)
    .filter(
      ({ type, from, to }) => type !== "annotation" && [from, to - 1].some((at) => opener.from < at && at < opener.to),
    );
  return strays.length > 0 ? [{ ...removing(block, "emphasis", "code"), rereads: true }] : [];
}

/** Declares that a mark's markup goes. */
export function markAims(syntax: NoteSyntax, mark: MarkNode): Aim[] {
  const whole = withCriticBraces(syntax.text, mark);
  const braces = subtract(whole, [mark]).map((brace) => removing(brace, "text"));
  const parts: Part[] = mark.form === "range" ? ["range", "remark"] : [PARTS[mark.kind]];
  if (braces.length > 0) parts.push("critic");
  if (mark.form === "braces") return [{ ...removing(whole, "critic", "highlight", "text"), rereads: true }];
  return [removing(whole, ...parts), ...braces, ...strayPairAims(syntax, mark)];
}

/** A mark's delimiters and remarks. Its footnotes stay, since they may be citations, and so do markers. */
export function markupOf(syntax: NoteSyntax, mark: MarkNode): Range[] {
  const { text } = syntax;
  const end = withCriticBraces(text, mark).to;
  const runs = remarkRuns(text, mark);
  const touching = runs.find(({ from }) => from >= end && /^[ \t]*$/.test(text.slice(end, from)));
  const next = touching?.to ?? end;
  const [opener, closer] = delimitersOf(syntax, mark, next);
  const remarks = runs.map((run) => commentRemoval(syntax, mark, run));
  if (opener.to < closer.from) return [opener, closer, ...remarks];
  return [removal(syntax, { from: opener.from, to: next }, { isPin: true }), ...remarks];
}

export function remarksOf(mark: MarkNode): CommentNode[] {
  return mark.commentNodes.filter(({ role }) => role === "remark");
}

/** A mark's remarks, of which those with only spaces between them count as one. */
export function remarkRuns(text: string, mark: MarkNode): Range[] {
  const remarks = remarksOf(mark);
  const joined = remarks.map(({ from, to }, index) => {
    const next = remarks[index + 1]?.from ?? to;
    return { from, to: /^[ \t]*$/.test(text.slice(to, next)) ? next : to };
  });
  return mergeRanges(joined);
}

/** Takes the markup off the marks at the selections. Their text stays, and so do their comments, on a range without words. */
export function removeMarks(
  text: string,
  selections: readonly Selection[],
  counts: (mark: MarkNode) => boolean = () => true,
): EditResult {
  const syntax = NoteSyntax.of(text);
  const marks = marksAt(syntax, selections, (mark) => mark.kind !== "change" && counts(mark));
  if (marks.length === 0) return { refused: t("There is no highlight or annotation at the cursor.") };
  const anchored = marks.filter(({ form }) => form === "anchor");
  const threaded = anchored.find(({ thread }) => thread.length > 0);
  if (threaded) return wouldOrphan(threaded);
  const others = marks.filter(({ form }) => form !== "anchor");
  const delimiters = others.flatMap((mark) => delimitersOf(syntax, mark, mark.to));
  const pinned = others.filter((mark) => mark.innerFrom < mark.innerTo && trailedByRemarks(text, mark));
  const intent = others.flatMap((mark) => [...markAims(syntax, mark), ...freedComments(text, mark)]);
  const summary = summaryOf({ marks, kept: marks.flatMap((mark) => mark.commentNodes) });
  const ways = anchorRemovals(syntax, anchored).map(({ ranges, aims }) => ({
    changes: deleting([...delimiters, ...ranges]),
    intent: [...intent, ...aims],
    summary,
  }));
  const newId = rangeIdMaker(() => text);
  const pins = pinned.map((mark) =>
    insertion(withCriticBraces(text, mark).to, rangeDelimiters(newId(mark.plain), null).join("")),
  );
  const pinAims = pins.map((pin) => adding(pin, "range"));
  const withPins = ways.map((way) => ({
    ...way,
    changes: [...way.changes, ...pins],
    intent: [...way.intent, ...pinAims],
  }));
  return firstSafe(text, pins.length > 0 ? [...withPins, ...ways] : ways, mended);
}

/** Such comments would become stand-alone ones, which have no card. A lone CriticMarkup comment has one. */
function trailedByRemarks(text: string, mark: MarkNode): boolean {
  const first = mark.commentNodes.find(({ from }) => from >= withCriticBraces(text, mark).to);
  return first?.role === "remark" && first.form !== "critic" && hasRemarks(mark);
}

/** Without its pin, an HTML comment opens the line, which makes a block of it. That is harmless if nothing else is there. */
function freedComments(text: string, mark: MarkNode): Aim[] {
  const opensLine = mark.textFrom === mark.innerTo && text.startsWith("<!--", mark.to);
  return opensLine && !text[mark.end]?.replace("\n", "") ? [changing({ from: mark.to, to: mark.end }, "block")] : [];
}

/** Takes away a mark's markup and remarks, and leaves its text. */
export function resolveMark(syntax: NoteSyntax, mark: MarkNode): EditResult {
  if (mark.kind === "comment") return deleteWithReplies(syntax, mark, mark.commentNodes);
  if (mark.kind === "change") return { refused: t("A tracked change can only be accepted or rejected.") };
  if (mark.form === "anchor")
    return resolveAnchor(syntax, mark, summaryOf({ marks: [mark], comments: mark.commentNodes }));
  const comments = remarksOf(mark);
  const edit = {
    changes: deleting(markupOf(syntax, mark)),
    intent: [...markAims(syntax, mark), ...comments.flatMap(commentAims)],
    summary: summaryOf({ marks: [mark], comments, kept: mark.commentNodes.filter(({ role }) => role !== "remark") }),
  };
  return mended(syntax.text, edit);
}
