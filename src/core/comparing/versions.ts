// Decides what of two versions of a note is compared as text, and what is markup that stays as it is.
//
// Threads, annotations and pending changes are always markup. A plain highlight or an unsigned stand-alone comment is
// text, so that adding or removing one is a change, unless the new version has none at all, as a clean copy has none.
import { withItsRoom } from "../clean/clean-text";
import { markupOf } from "../edits/unmark";
import { groupedBy } from "../grouped-by";
import { withCriticBraces } from "../syntax/critic";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { hullOf } from "../text/ranges";
import type { Decision } from "../tracked-changes/decide";
import { changeParts, trackedChangesOf } from "../tracked-changes/parts";
import { emptiedLines } from "../tracked-changes/whole-lines";
import { hiddenPartsOf, isHeld } from "../writing/hidden-parts";
import { type SetAside, markupOfChange, ReadText, tablePadding, type Versions } from "./prose";

/** For each mark of the new version, the same mark in the old. */
export type Twins = Map<MarkNode, MarkNode>;

function isLight({ text }: NoteSyntax, mark: MarkNode): boolean {
  if (mark.kind === "comment") return mark.form !== "critic" && mark.own.date === null;
  return !isHeld(mark) && mark.form !== "braces" && withCriticBraces(text, mark).from === mark.from;
}

export const hasOnlyLightMarks = (syntax: NoteSyntax): boolean => syntax.marks.every((mark) => isLight(syntax, mark));

/** Pairs the marks that have one key, in their order. Those that have a twin already are passed over. */
export function pairUp(
  twins: Twins,
  old: readonly MarkNode[],
  now: readonly MarkNode[],
  keyOf: (mark: MarkNode) => string | null,
  fits: (old: MarkNode, now: MarkNode) => boolean = () => true,
): void {
  const taken = new Set(twins.values());
  const waiting = groupedBy(
    old.filter((mark) => !taken.has(mark)),
    keyOf,
  );
  waiting.delete(null);
  for (const mark of now.filter((each) => !twins.has(each))) {
    const candidates = waiting.get(keyOf(mark)) ?? [];
    const index = candidates.findIndex((candidate) => fits(candidate, mark));
    if (index !== -1) twins.set(mark, candidates.splice(index, 1)[0]!);
  }
}

const newTextOf = (mark: MarkNode): string => (mark.kind === "change" ? mark.replacement : "");

/** The pending changes that both versions have, even if their new text has been edited. */
export function changeTwins(old: NoteSyntax, now: NoteSyntax): Twins {
  const twins: Twins = new Map();
  const changes = [trackedChangesOf(old), trackedChangesOf(now)] as const;
  const proposal = (mark: MarkNode): string => JSON.stringify([mark.thread[0]?.whole, mark.text]);
  const sharesWord = (a: MarkNode, b: MarkNode): boolean =>
    (newTextOf(a).match(/\p{L}{3,}/gu) ?? []).some((word) => newTextOf(b).includes(word));
  pairUp(twins, ...changes, (mark) => proposal(mark) + newTextOf(mark));
  pairUp(twins, ...changes, (mark) => JSON.stringify([mark.text, newTextOf(mark)]));
  pairUp(twins, ...changes, proposal, (a, b) => a.text !== "" || sharesWord(a, b));
  return twins;
}

/** The lines that go with accepted deletions, each as a part of its deletion. */
function linesThatGo(syntax: NoteSyntax, markup: readonly SetAside[], accepted: readonly MarkNode[]): SetAside[] {
  const deletions = accepted.filter((mark) => changeParts(syntax.text, mark).added === null);
  return deletions.flatMap((mark) => {
    const own = markup.filter((each) => each.mark?.line === mark.line && each.mark.kind === "change");
    const lines = emptiedLines(syntax, [{ from: mark.from, to: mark.to, old: mark.text }], own);
    return lines.map((line): SetAside => ({ ...line, mark, role: "whole" }));
  });
}

/** A comment or a pin that the other version lacks takes along the spaces that a clean copy leaves out with it. */
function markupOfMark(syntax: NoteSyntax, mark: MarkNode, other: NoteSyntax | null): SetAside[] {
  const parts = hiddenPartsOf(syntax, mark);
  const [first] = parts;
  if (!other || first?.role !== "whole" || other.text.includes(syntax.text.slice(first.from, first.to))) return parts;
  const room = mark.kind === "comment" ? withItsRoom(syntax, first) : markupOf(syntax, mark)[0]!;
  return [{ ...first, ...hullOf([first, room]) }, ...parts.slice(1)];
}

function proseOf(syntax: NoteSyntax, other: NoteSyntax, mayBeCleaned: boolean, viewOf: View): ReadText {
  const kindsThere = new Set(other.marks.map(({ kind }) => kind));
  const wordsOf = (marks: readonly MarkNode[]): Set<string> => new Set(marks.map(({ plain }) => plain));
  const [heldThere, lightThere] = [false, true].map((light) =>
    wordsOf(other.marks.filter((mark) => isLight(other, mark) === light)),
  );
  const isText = (mark: MarkNode): boolean =>
    isLight(syntax, mark) &&
    (!mayBeCleaned || kindsThere.has(mark.kind)) &&
    (lightThere!.has(mark.plain) || !heldThere!.has(mark.plain));
  const markup = syntax.marks.flatMap((mark) => {
    if (mark.kind === "change") return markupOfChange(syntax, mark, viewOf(mark));
    return isText(mark) ? [] : markupOfMark(syntax, mark, other);
  });
  const accepted = trackedChangesOf(syntax).filter((mark) => viewOf(mark) === "accept");
  return new ReadText(syntax, [...markup, ...linesThatGo(syntax, markup, accepted)]);
}

type View = (change: MarkNode) => Decision;

/**
 * Two versions that came from anywhere. A change that only the new one has is left for its own author's sake, so it
 * counts as rejected.
 * @param pending How the old version's changes count.
 */
export function separateVersions(old: NoteSyntax, now: NoteSyntax, twins: Twins, pending: Decision): Versions {
  return {
    old: proseOf(old, now, true, () => pending),
    now: proseOf(now, old, false, (change) => (twins.has(change) ? pending : "reject")),
  };
}

/** The prose of a note that is edited with its markup in place. The changes in `undone` count as rejected. */
export function editedProse(syntax: NoteSyntax, ignoresPadding: boolean, undone: readonly MarkNode[] = []): ReadText {
  const markup = syntax.marks.flatMap((mark) => {
    if (mark.kind === "change") return markupOfChange(syntax, mark, undone.includes(mark) ? "reject" : "accept");
    return isLight(syntax, mark) ? [] : markupOfMark(syntax, mark, null);
  });
  return new ReadText(syntax, ignoresPadding ? [...markup, ...tablePadding(syntax)] : markup);
}
