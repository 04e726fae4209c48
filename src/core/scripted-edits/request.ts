// What a script asks for, and what it is told. The command line and the plugin's API share both.
import type { EditResult } from "../guard/edit";
import type { Decision } from "../tracked-changes/decide";

/** Which text of a note is meant, and who is asking. */
export interface ReviewTarget {
  /** The text, as it is written or as it reads. Only `wholeNote` or `all` can take its place. */
  on?: string;
  /** From 1. It chooses among several matches, and so does `column` within a line. */
  line?: number;
  column?: number;
  /** Without one, nothing is signed. Accepting and rejecting sign nothing, and decide only this author's changes. */
  author?: string;
}

export type CommentingRequest = ReviewTarget & { action: "comment"; text: string; wholeNote?: boolean };
export type SuggestRequest = ReviewTarget & { action: "suggest"; on: string; with: string; reason?: string };
export type DoneRequest = ReviewTarget & { action: "done"; wholeNote?: boolean };
export type DecisionRequest = ReviewTarget & { action: Decision; all?: boolean };
export type ReviewRequest = CommentingRequest | SuggestRequest | DoneRequest | DecisionRequest;

const OF_ANY_ACTION = ["on", "line", "column", "author"] as const;

/** The options that each action takes. */
export const ACTION_OPTIONS = {
  comment: [...OF_ANY_ACTION, "text", "wholeNote"],
  suggest: [...OF_ANY_ACTION, "with", "reason"],
  done: [...OF_ANY_ACTION, "wholeNote"],
  accept: [...OF_ANY_ACTION, "all"],
  reject: [...OF_ANY_ACTION, "all"],
} as const;

export function isAction(name: unknown): name is ReviewRequest["action"] {
  return typeof name === "string" && Object.hasOwn(ACTION_OPTIONS, name);
}

export function isDecision(request: ReviewRequest): request is DecisionRequest {
  return request.action === "accept" || request.action === "reject";
}

export type ReviewSuccess =
  "commented" | "replied" | "suggested" | "revised" | "done" | "accepted" | "rejected" | "unchanged";

/** `conflict`: the file changed between reading and writing, so trying again may help. */
export type ReviewFailure = "no-match" | "several-matches" | "refused" | "conflict";

export interface ReviewPlace {
  /** Both from 1. */
  line: number;
  column: number;
  /** The line, cut short around the place if it is long. */
  excerpt: string;
}

/** What every report starts with. */
export interface ScriptReport<Success extends string = string> {
  path: string;
  outcome: Success | ReviewFailure;
  written: boolean;
  /** Why it failed; else null. */
  reason: string | null;
}

export interface ReviewReport extends ScriptReport<ReviewSuccess> {
  /** Where the text was found: the one place, the several, or with no match the near misses. Of a decision, each change. */
  places: ReviewPlace[];
  /** The lines that the edit touches, as they are after it; null if there is no edit. */
  preview: string | null;
  /** Of a decision: how many changes it took, and how many comments went with them. */
  summary?: string;
}

/** An edit and its report, which says `written: false` until the caller has applied the edit. */
export interface ReportedEdit<Report extends ScriptReport> {
  result: EditResult;
  report: Report;
}

export function failureReport(path: string, outcome: ReviewFailure, reason: string): ReviewReport {
  return { path, outcome, written: false, reason, places: [], preview: null };
}
