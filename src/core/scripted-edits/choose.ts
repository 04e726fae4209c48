// From the matches of a text to the one place, or the one thread, that a request is about.
import { t } from "../../i18n";
import { markToAnswer } from "../edits/comment-at";
import { marksAt, withThread } from "../edits/unmark";
import { wordsIn } from "../edits/words";
import type { Refusal } from "../refusal";
import { insideOf } from "../syntax/facts";
import { isOnWholeNote } from "../syntax/identifier";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { contains, type Near, nearIn, overlaps, type Range } from "../text/ranges";
import { changeParts } from "../tracked-changes/parts";
import { findText, nearMisses, type TextMatch } from "./find";
import { seenOffsets, sightOf } from "./reading";
import type { ReviewFailure, ReviewRequest, ReviewTarget } from "./request";

export interface Candidate {
  match: TextMatch;
  /** The mark whose thread a comment on the match belongs to. */
  mark?: MarkNode;
}

export interface Miss extends Refusal {
  outcome: ReviewFailure;
  /** What to list. */
  ranges: Range[];
}

/** The mark that has all of a match. Text of several lines is highlighted line by line, with the thread on the last. */
function markOf(syntax: NoteSyntax, sight: Uint8Array, match: Range): MarkNode | undefined {
  const seen = seenOffsets(syntax.text, sight, match);
  // Some words of the note do not name the thread on all of it.
  const marks = marksAt(syntax, [{ anchor: seen[0]!, head: seen.at(-1)! + 1 }], (mark) => !isOnWholeNote(mark));
  const wholes = marks.map((mark) => withThread(syntax, mark));
  const isCovered = seen.every((at) => wholes.some((whole) => contains(whole, { from: at, to: at + 1 })));
  const arePieces = marks.slice(0, -1).every(({ kind, thread }) => kind === "highlight" && thread.length === 0);
  return isCovered && arePieces ? marks.at(-1) : undefined;
}

/** A suggestion is cut down to the words that differ, so the text that it was made on may reach beyond its changes. */
function candidatesAt(
  syntax: NoteSyntax,
  sight: Uint8Array,
  changesNear: Near<MarkNode>,
  match: TextMatch,
): Candidate[] {
  const mark = markToAnswer(syntax, match) ?? markOf(syntax, sight, match);
  const changes = mark ? [] : changesNear(match).filter((change) => overlaps(change, match));
  if (changes.length > 1) return changes.map((change) => ({ match: change, mark: change }));
  return [{ match, mark: mark ?? changes[0] }];
}

export function isAt({ lines }: NoteSyntax, { from, to }: Range, { line, column }: ReviewTarget): boolean {
  const first = lines.lineAt(from);
  const isOnLine = line === undefined || (first < line && line <= lines.lineAt(to - 1) + 1);
  return isOnLine && (column === undefined || column === from - lines.start(first) + 1);
}

/** A mark's own line and column, as `list` gives them, choose it too. */
export function isMarkAt(mark: MarkNode | undefined, { line, column }: ReviewTarget): boolean {
  return mark !== undefined && mark.line === (line ?? mark.line) && mark.column === (column ?? mark.column);
}

/** Matches within one mark lead to the same thread. */
function onePerThread(candidates: readonly Candidate[]): Candidate[] {
  const firsts = new Map<Range, Candidate>();
  for (const candidate of candidates) {
    const key = candidate.mark ?? candidate.match;
    if (!firsts.has(key)) firsts.set(key, candidate);
  }
  return [...firsts.values()];
}

/** Words that both sides of a change have are suggested on in its new text. */
function withoutOldTwins({ text }: NoteSyntax, changesNear: Near<MarkNode>, all: readonly Candidate[]): Candidate[] {
  const isIn = (side: Range | null, { match }: Candidate): boolean => side !== null && contains(side, match);
  return all.filter(
    (candidate) =>
      !changesNear(candidate.match)
        .map((change) => changeParts(text, change))
        .some(({ removed, added }) => isIn(removed, candidate) && all.some((other) => isIn(added, other))),
  );
}

function miss(outcome: ReviewFailure, refused: string, candidates: readonly Candidate[]): Miss {
  return { outcome, refused, ranges: candidates.map(({ match }) => match) };
}

/**
 * A comment joins a thread on that mark's very words, in a change's text, or where the request names the mark's line.
 * On part of a mark's words, or on more than a change, it starts a thread of its own.
 */
function forComment(
  syntax: NoteSyntax,
  match: TextMatch,
  found: readonly Candidate[],
  request: ReviewTarget,
): Candidate {
  const joins = ({ mark }: Candidate): boolean => {
    if (!mark) return false;
    if (mark === markToAnswer(syntax, match)) return true;
    if (mark.kind === "change")
      return contains(mark, match) || (request.column !== undefined && isMarkAt(mark, request));
    const words = wordsIn(syntax, insideOf(mark));
    return request.line !== undefined || (words !== null && contains(match, words));
  };
  return { match, mark: found.find(joins)?.mark };
}

export function notFound(syntax: NoteSyntax, on: string): Miss {
  const refused = t("The text was not found. Case counts, and parts of words, comments and properties do not.");
  return { outcome: "no-match", refused, ranges: on.trim() === "" ? [] : nearMisses(syntax, on) };
}

export function notAtThatPlace(candidates: readonly Candidate[]): Miss {
  return miss("no-match", t("The text is not at that place, but elsewhere."), candidates);
}

export function severalMatches(candidates: readonly Candidate[]): Miss {
  const count = candidates.length;
  const several = t("The text is in {count} places. Choose one by its line and column, or quote more of it.", {
    count,
  });
  return miss("several-matches", several, candidates);
}

export function choosePlace(syntax: NoteSyntax, request: ReviewRequest & { on: string }): Candidate | Miss {
  const sight = sightOf(syntax);
  const isOfThread = request.action !== "suggest";
  const changesNear = nearIn(syntax.marks.filter(({ kind }) => kind === "change"));
  const all = findText(syntax, sight, request.on).flatMap((match): Candidate[] => {
    const candidates = isOfThread ? candidatesAt(syntax, sight, changesNear, match) : [{ match }];
    if (request.action !== "comment") return candidates;
    return [forComment(syntax, match, candidates, request)];
  });
  if (all.length === 0) return notFound(syntax, request.on);
  const chosen = all.filter(({ match, mark }) => isAt(syntax, match, request) || isMarkAt(mark, request));
  if (chosen.length === 0) return notAtThatPlace(all);
  const fitting = request.action === "done" ? chosen.filter(({ mark }) => mark) : chosen;
  const places = isOfThread ? onePerThread(fitting) : withoutOldTwins(syntax, changesNear, fitting);
  if (places.length === 0) return miss("no-match", t("No mark has the text, so there is no thread to close."), chosen);
  return places.length === 1 ? places[0]! : severalMatches(places);
}

/** Null if there is none. A note that was put together from others may have several. */
export function chooseWholeNoteThread(syntax: NoteSyntax, target: ReviewTarget): MarkNode | Miss | null {
  const all = syntax.marks.filter(isOnWholeNote);
  if (all.length === 0) return null;
  const chosen = all.filter((mark) => isMarkAt(mark, target));
  if (chosen.length === 1) return chosen[0]!;
  if (chosen.length === 0) {
    const refused = t("The thread on the whole note is not at that place, but elsewhere.");
    return { outcome: "no-match", refused, ranges: all };
  }
  const refused = t("The whole note has several threads. Choose one by its line.");
  return { outcome: "several-matches", refused, ranges: chosen };
}
