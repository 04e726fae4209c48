// Parses a woven result, and finds what the parser does not read as it was meant.
import { NoteSyntax } from "../syntax/note-syntax";
import type { Steps } from "../steps";
import type { MarkNode } from "../syntax/types";
import { isEmpty, nearIn, type Range } from "../text/ranges";
import { changeParts, trackedChangesOf } from "../tracked-changes/parts";
import { emptiedLines } from "../tracked-changes/whole-lines";
import type { CarriedMarks } from "./carried-marks";
import type { Versions } from "./prose";
import type { Woven, WrittenChange } from "./weave";

export interface Faults {
  syntax: NoteSyntax;
  /** In order. */
  misread: WrittenChange[];
  /** Deletions that would take their line along. */
  takingLines: WrittenChange[];
  /** Carried marks that are not found, each with its place in the result. */
  lost: (Range & { mark: MarkNode })[];
  /** Changes that nobody wrote: delimiters in the text have paired up. */
  stray: Range[];
}

function isReadAs(text: string, mark: MarkNode | undefined, { to, end, sides }: WrittenChange): boolean {
  if (mark?.kind !== "change" || mark.to !== to || mark.end < end) return false;
  const { removed, added } = changeParts(text, mark);
  const isSame = (read: Range | null, meant: Range): boolean =>
    read && !isEmpty(read) ? read.from === meant.from && read.to === meant.to : isEmpty(meant);
  const takesComment = mark.commentNodes.some((comment) => comment.role === "remark" && comment.to > end);
  return isSame(removed, sides.old) && isSame(added, sides.now) && !takesComment;
}

function lostMarks(woven: Woven, { old }: Versions, carried: CarriedMarks, syntax: NoteSyntax): Faults["lost"] {
  const readNear = nearIn(syntax.marks);
  const marks = new Set([...woven.starts.keys()].flatMap(({ mark }) => mark ?? []));
  return [...marks].flatMap((mark) => {
    const places = carried.partsOf(mark).flatMap((part) => {
      const from = woven.starts.get(part);
      return from === undefined || part.role === "body" ? [] : { from, to: from + part.text.length };
    });
    const [first, last] = [places[0], places.at(-1)];
    // Its other end lies outside the text that is compared, or in the old text of a change.
    const isCutOff = old.source.outer.entering.length + old.source.outer.leaving.length > 0 && mark.form === "range";
    if (!first || !last || isCutOff) return [];
    const isIt = (read: MarkNode): boolean =>
      (read.kind === mark.kind || mark.wordsGone) &&
      read.from < first.to &&
      (mark.kind !== "change" || read.from === first.from + mark.from - carried.partsOf(mark)[0]!.from) &&
      (read.from >= first.from || places.length === 1) &&
      read.thread.length >= mark.thread.filter(({ role }) => role === "remark").length &&
      // Live Preview draws no `==` across a line break.
      (read.form !== "equals" || read.endLine - read.line <= mark.endLine - mark.line);
    return readNear(first).some(isIt) ? [] : { mark, from: first.from, to: last.to };
  });
}

export function* readBack(woven: Woven, versions: Versions, carried: CarriedMarks): Steps<Faults> {
  const { atNoteStart, outer } = versions.now.source;
  const syntax = new NoteSyntax(woven.text, atNoteStart, outer);
  yield* syntax.findMarks();
  yield;
  const changes = trackedChangesOf(syntax);
  const byStart = new Map(changes.map((mark) => [mark.from, mark]));
  const misread = woven.changes.filter((change) => !isReadAs(woven.text, byStart.get(change.from), change));

  const deletions = woven.changes.filter(({ slice }) => isEmpty(slice.now) && !slice.hunk.keepsLine);
  const cuts = deletions.map(({ from, end, sides }) => ({
    from,
    to: end,
    old: woven.text.slice(sides.old.from, sides.old.to),
  }));
  const emptiedNear = nearIn(emptiedLines(syntax, cuts, cuts));
  const takingLines = deletions.filter(({ sides }) => emptiedNear(sides.old).length > 0);

  yield;
  const own = new Set(woven.changes.map(({ from }) => from));
  const partsNear = nearIn([...woven.starts].map(([{ text }, from]) => ({ from, to: from + text.length - 1 })));
  const stray = changes.filter(({ from }) => !own.has(from) && partsNear({ from, to: from }).length === 0);
  return { syntax, misread, takingLines, stray, lost: lostMarks(woven, versions, carried, syntax) };
}
