// From the matches of a text to the one place, or the one thread, that a request is about.
import { t } from "../../i18n";
import { markToAnswer } from "../edits/comment-at";
import { marksAt, withThread } from "../edits/unmark";
import { wordsIn } from "../edits/words";
import type { Refusal } from "../refusal";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { contains, type Near, nearIn, overlaps, type Range } from "../text/ranges";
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
  const marks = marksAt(syntax, [{ anchor: seen[0]!, head: seen.at(-1)! + 1 }]);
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

function isAt({ lines }: NoteSyntax, { from, to }: Range, { line, column }: ReviewTarget): boolean {
  const first = lines.lineAt(from);
  const isOnLine = line === undefined || (first < line && line <= lines.lineAt(to - 1) + 1);
  return isOnLine && (column === undefined || column === from - lines.start(first) + 1);
}

/** A mark's own line and column, as `list` gives them, choose it too. */
function isMarkAt(mark: MarkNode | undefined, { line, column }: ReviewTarget): boolean {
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
  request: ReviewRequest,
): Candidate {
  const joins = ({ mark }: Candidate): boolean => {
    if (!mark) return false;
    if (mark === markToAnswer(syntax, match)) return true;
    if (mark.kind === "change")
      return contains(mark, match) || (request.column !== undefined && isMarkAt(mark, request));
    const words = wordsIn(syntax, { from: mark.textFrom, to: mark.innerTo });
    return request.line !== undefined || (words !== null && contains(match, words));
  };
  return { match, mark: found.find(joins)?.mark };
}

export function choosePlace(syntax: NoteSyntax, request: ReviewRequest): Candidate | Miss {
  const sight = sightOf(syntax);
  const isOfThread = request.action !== "suggest";
  const changesNear = nearIn(syntax.marks.filter(({ kind }) => kind === "change"));
  const all = findText(syntax, sight, request.on).flatMap((match): Candidate[] => {
    const candidates = isOfThread ? candidatesAt(syntax, sight, changesNear, match) : [{ match }];
    if (request.action !== "comment") return candidates;
    return [forComment(syntax, match, candidates, request)];
  });
  if (all.length === 0) {
    const refused = t("The text was not found. Case counts, and parts of words, comments and properties do not.");
    return { outcome: "no-match", refused, ranges: nearMisses(syntax, request.on) };
  }
  const chosen = all.filter(({ match, mark }) => isAt(syntax, match, request) || isMarkAt(mark, request));
  if (chosen.length === 0) return miss("no-match", t("The text is not at that place, but elsewhere."), all);
  const places = onePerThread(request.action === "done" ? chosen.filter(({ mark }) => mark) : chosen);
  if (places.length === 0) return miss("no-match", t("No mark has the text, so there is no thread to close."), chosen);
  if (places.length === 1) return places[0]!;
  const count = places.length;
  const several = t("The text is in {count} places. Choose one by its line and column, or quote more of it.", {
    count,
  });
  return miss("several-matches", several, places);
}
