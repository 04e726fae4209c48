// The markup that Live Preview hides of a mark, so that only its words and one chip are left to see and to edit.
import { remarkRuns } from "../edits/unmark";
import { withCriticBraces } from "../syntax/critic";
import { ROOM_AFTER, ROOM_BEFORE } from "../syntax/critic-changes";
import type { NoteSyntax } from "../syntax/note-syntax";
import { readRangeEnd } from "../syntax/range-ends";
import { hasRemarks } from "../syntax/thread";
import type { MarkNode } from "../syntax/types";
import { contains, isEmpty, overlaps, type Range } from "../text/ranges";

/**
 * A `closer` takes in the remarks that touch it. `remarks` stand apart from it, inside the mark or after a footnote.
 * `whole` is all of a mark that never had words, and `body` is where Document Comments keeps a thread.
 */
export type HiddenRole = "opener" | "arrow" | "closer" | "remarks" | "whole" | "body";

export interface HiddenPart extends Range {
  role: HiddenRole;
  mark: MarkNode;
  /** The thread's one chip stands here. */
  hasChip: boolean;
  /** It has a line to itself, and takes in the line break on the side of its words. */
  ownLine: boolean;
}

/** Whether typing has to keep a mark whole. A plain `==highlight==` is Obsidian's own, and is left to it. */
export function isHeld(mark: MarkNode): boolean {
  if (mark.kind === "comment") return false;
  return mark.kind !== "highlight" || mark.form === "range" || hasRemarks(mark);
}

/** Whether a change takes words and one `==` of a plain highlight, and would leave the other `==` as text. */
export function halvesHighlight(change: Range, mark: MarkNode): boolean {
  if (mark.form !== "equals" || isHeld(mark)) return false;
  const ends = [
    { from: mark.from, to: mark.textFrom },
    { from: mark.innerTo, to: mark.to },
  ];
  const [taken, other] = ends.filter((end) => overlaps(change, end));
  return !!taken && !other && contains(change, taken) && !contains(taken, change);
}

function hasOwnLine({ text }: NoteSyntax, { from, to }: Range): boolean {
  return (from === 0 || text[from - 1] === "\n") && (to === text.length || text[to] === "\n");
}

/** The line above has to be text: a blank one parts two blocks, and a lone opener has taken its line break already. */
function joinsLineAbove(syntax: NoteSyntax, part: Range): boolean {
  const { text, lines } = syntax;
  if (part.from === 0 || !hasOwnLine(syntax, part)) return false;
  const above = text.slice(lines.start(lines.lineAt(part.from - 1)), part.from - 1);
  return above.trim() !== "" && !(above.startsWith("%%") && readRangeEnd(above.slice(2, -2))?.opens);
}

function bodyOf(syntax: NoteSyntax, mark: MarkNode): Range | undefined {
  const anchors = syntax.blocksIn({ from: mark.from, to: mark.from }).flatMap((block) => syntax.anchorsIn(block));
  const body = anchors.find((anchor) => anchor.mark.from === mark.from)?.body;
  return body?.content.rangeInSource(body.token);
}

/** The `%%%%` that makes room for a fence is hidden with the delimiter beside it. Its line breaks stay. */
function takeInRoom(text: string, part: HiddenPart): void {
  if (part.role !== "closer" && text.startsWith(ROOM_BEFORE, part.to)) part.to += ROOM_BEFORE.trim().length;
  if (part.role !== "opener" && text.endsWith(ROOM_AFTER, part.from)) part.from -= ROOM_AFTER.trim().length;
}

/** Footnotes and markers between the remarks stay in sight. An end that lies outside the text has no part. */
export function hiddenPartsOf(syntax: NoteSyntax, mark: MarkNode): HiddenPart[] {
  const { text } = syntax;
  const part = (role: HiddenRole, from: number, to: number): HiddenPart => ({
    ...{ role, mark, from, to },
    ...{ hasChip: false, ownLine: false },
  });
  if (mark.kind === "comment") return [{ ...part("whole", mark.from, mark.end), hasChip: true }];

  const { from, to } = withCriticBraces(text, mark);
  const runs = remarkRuns(text, mark);
  const touching = runs.find((run) => run.from >= to && text.slice(to, run.from).trim() === "");
  const isPin = mark.form === "range" ? from === mark.innerTo && mark.wordsGone : mark.innerFrom === mark.innerTo;
  const isWhole = isPin && mark.kind === "highlight" && mark.form !== "anchor";
  const opener = part("opener", from, isWhole ? from : mark.textFrom);
  const closer = part(isWhole ? "whole" : "closer", isWhole ? from : mark.innerTo, touching?.to ?? to);
  const arrow = (mark.arrow ?? -1) === -1 ? [] : [part("arrow", mark.arrow!, mark.arrow! + "~>".length)];
  if (mark.kind === "change") for (const each of [opener, ...arrow, closer]) takeInRoom(text, each);
  const apart = runs.filter((run) => run !== touching).map((run) => part("remarks", run.from, run.to));
  const last = apart.at(-1);
  (last && last.from > closer.from ? last : closer).hasChip = mark.kind === "change" || hasRemarks(mark);

  const found = mark.form === "anchor" ? bodyOf(syntax, mark) : undefined;
  const body = found ? [part("body", found.from, found.to)] : [];
  if (mark.form === "range" && !isEmpty(opener) && opener.to < text.length && hasOwnLine(syntax, opener))
    Object.assign(opener, { to: opener.to + 1, ownLine: true });
  for (const each of [...(mark.form === "range" ? [closer] : []), ...body]) {
    if (!isEmpty(each) && joinsLineAbove(syntax, each)) Object.assign(each, { from: each.from - 1, ownLine: true });
  }
  return [opener, ...arrow, closer, ...apart, ...body].filter((each) => !isEmpty(each));
}

/** In order. A mark that is written inside another's comment is hidden with that comment. */
export function hiddenPartsIn(syntax: NoteSyntax, marks: readonly MarkNode[]): HiddenPart[] {
  const parts = marks.flatMap((mark) => hiddenPartsOf(syntax, mark)).sort((a, b) => a.from - b.from);
  let end = 0;
  return parts.filter(({ from, to }) => {
    if (from < end) return false;
    end = to;
    return true;
  });
}
