// What a script asks for, and what it is told. The command line and the plugin's API share both.
import { t } from "../../i18n";
import type { Refusal } from "../refusal";
import { signableName } from "../syntax/thread";

/** Which text of a note is meant, and who is asking. */
export interface ReviewTarget {
  /** The text, as it is written or as it reads. */
  on: string;
  /** From 1. It chooses among several matches, and so does `column` within a line. */
  line?: number;
  column?: number;
  /** Without one, nothing is signed. */
  author?: string;
}

export type ReviewRequest = ReviewTarget &
  ({ action: "comment"; text: string } | { action: "suggest"; with: string } | { action: "done" });

export type ReviewSuccess = "commented" | "replied" | "suggested" | "done" | "unchanged";

/** `conflict`: the file changed between reading and writing, so trying again may help. */
export type ReviewFailure = "no-match" | "several-matches" | "refused" | "conflict";

export interface ReviewPlace {
  /** Both from 1. */
  line: number;
  column: number;
  /** The line, cut short around the place if it is long. */
  excerpt: string;
}

export interface ReviewReport {
  path: string;
  outcome: ReviewSuccess | ReviewFailure;
  written: boolean;
  /** Why it failed; else null. */
  reason: string | null;
  /** Where the text was found: the one place, the several, or with no match the near misses. */
  places: ReviewPlace[];
  /** The lines that the edit touches, as they are after it; null if there is no edit. */
  preview: string | null;
}

export function failureReport(path: string, outcome: ReviewFailure, reason: string): ReviewReport {
  return { path, outcome, written: false, reason, places: [], preview: null };
}

const hasText = (value: unknown): boolean => typeof value === "string" && value.trim() !== "";

/**
 * What is wrong with a request. It may come from JavaScript, so its types are checked too.
 * @param prefix What stands before an option's name where the caller wrote it.
 */
export function requestProblem(request: ReviewRequest, prefix = ""): Refusal | null {
  const needsText = (name: string): Refusal => ({ refused: t("{option} needs some text.", { option: prefix + name }) });
  if (!hasText(request.on)) return needsText("on");
  if (request.action === "comment" && !hasText(request.text)) return needsText("text");
  if (request.action === "suggest" && typeof request.with !== "string")
    return { refused: t("{option} needs the new text, which may be empty.", { option: `${prefix}with` }) };
  const { author } = request;
  if (author !== undefined && !(hasText(author) && signableName(author)))
    return { refused: t("{option} needs a name.", { option: `${prefix}author` }) };
  for (const name of ["line", "column"] as const) {
    const value = request[name];
    if (value !== undefined && !(Number.isInteger(value) && value >= 1))
      return { refused: t("{option} needs a whole number, from 1.", { option: prefix + name }) };
  }
  return null;
}
