// Comparing two versions of a note for a script.
import { compareNotes } from "../comparing/compare";
import type { Side } from "../comparing/hunks";
import { whyUntracked } from "../comparing/outcome";
import type { Tracked } from "../comparing/track";
import { isRefusal } from "../refusal";
import type { Steps } from "../steps";
import { NoteSyntax } from "../syntax/note-syntax";
import type { ReviewFailure, ScriptReport } from "./request";
import { type ReviewContext, scriptVoice } from "./review";

/** A difference that no change can hold, such as one in the properties. */
export interface UntrackedDifference {
  /** From 1, in the version whose text the result has there. */
  line: number;
  reason: string;
  old: string;
  new: string;
  /** Which of the two the result has. */
  kept: "old" | "new";
}

export interface CompareReport extends ScriptReport<"compared" | "unchanged"> {
  /** The tracked changes that were added. */
  count: number;
  /** The comments and marks that only the new version had, and that came along. */
  newMarks: number;
  untracked: UntrackedDifference[];
  /** The result, with LF line ends. Null after a failure. */
  text: string | null;
}

export function compareFailure(path: string, outcome: ReviewFailure, reason: string): CompareReport {
  return { path, outcome, written: false, reason, count: 0, newMarks: 0, untracked: [], text: null };
}

/**
 * @param texts With LF line ends and no BOM.
 * @param keeps The version that the result replaces, whose untracked text would otherwise be lost.
 */
export function* comparisonSteps(
  texts: Record<Side, string>,
  keeps: Side,
  author: string | undefined,
  context: ReviewContext,
): Steps<{ tracked: Tracked | null; report: CompareReport }> {
  const { path } = context;
  const voice = scriptVoice(author, context);
  const tracked = yield* compareNotes(new NoteSyntax(texts.old), new NoteSyntax(texts.now), { voice, keeps });
  if (isRefusal(tracked)) return { tracked: null, report: compareFailure(path, "refused", tracked.refused) };
  const { text, count, newMarks } = tracked;
  const kept = keeps === "old" ? "old" : "new";
  const untracked = tracked.untracked.map((each): UntrackedDifference => ({
    line: each.line,
    reason: whyUntracked(each),
    old: each.old,
    new: each.now,
    kept,
  }));
  const outcome = text === texts[keeps] ? "unchanged" : "compared";
  return { tracked, report: { path, outcome, written: false, reason: null, count, newMarks, untracked, text } };
}
