// `inkmark comment`, `suggest` and `done`.
import { isRefusal } from "../core/refusal";
import { failureReport, requestProblem, type ReviewReport, type ReviewRequest } from "../core/scripted-edits/request";
import { reviewStep } from "../core/scripted-edits/review";
import { normalizeLineEnds } from "../core/text/lines";
import { printable, printableJson } from "../core/text/terminal";
import { applyToFile } from "../core/text/text-change";
import { readForEditing, whyNotNote } from "./files";
import { type CommandOutcome, EXIT } from "./outcome";
import { readOnlyRefusal, replaceFile } from "./replace-file";
import { useSettingsOf } from "./vault-settings";

export interface ReviewOptions {
  dryRun: boolean;
  json: boolean;
  configDir: string;
}

/** `--json` has all of them. */
const MOST_PLACES_SHOWN = 20;

const OUTCOMES: Record<ReviewReport["outcome"], { status: number; words?: string }> = {
  commented: { status: EXIT.done, words: "commented" },
  replied: { status: EXIT.done, words: "replied" },
  suggested: { status: EXIT.done, words: "suggested a change" },
  done: { status: EXIT.done, words: "marked as done" },
  unchanged: { status: EXIT.done, words: "nothing to change" },
  "no-match": { status: EXIT.noMatch },
  "several-matches": { status: EXIT.severalMatches },
  refused: { status: EXIT.refused },
  conflict: { status: EXIT.conflict },
};

const asLines = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join("");

function reviewFile(path: string, request: ReviewRequest, { dryRun, configDir }: ReviewOptions): ReviewReport {
  const file = readForEditing(path);
  if (isRefusal(file)) return failureReport(path, "refused", `It was not read: ${file.refused}`);
  const { commentStyle } = useSettingsOf(path, configDir);
  const context = { path, style: commentStyle, now: new Date() };
  const { result, report } = reviewStep(normalizeLineEnds(file.raw), request, context);
  if (isRefusal(result) || result.changes.length === 0) return report;
  const readOnly = readOnlyRefusal(path);
  if (readOnly) return failureReport(path, "refused", readOnly.refused);
  if (dryRun) return report;
  const refusal = replaceFile(path, file.bytes, applyToFile(file.raw, result.changes));
  if (refusal) return failureReport(path, refusal.isConflict ? "conflict" : "refused", refusal.refused);
  return { ...report, written: true };
}

function print({ path, outcome, written, reason, places, preview }: ReviewReport): void {
  if (reason === null) {
    const note = preview !== null && !written ? " (dry run, nothing was written)" : "";
    const edited = preview?.split("\n").map((line) => `    ${line}`) ?? [];
    process.stdout.write(asLines([`${path}:${places[0]!.line}: ${OUTCOMES[outcome].words}${note}`, ...edited]));
    return;
  }
  const shown = places.slice(0, MOST_PLACES_SHOWN);
  process.stderr.write(
    asLines([
      `inkmark: ${path}: ${reason}`,
      ...shown.map(({ line, column, excerpt }) => `${path}:${line}:${column}: ${excerpt}`),
      ...(places.length > shown.length ? [`and ${places.length - shown.length} more`] : []),
    ]),
  );
}

export function runReview(path: string, request: ReviewRequest, options: ReviewOptions): CommandOutcome {
  const problem = requestProblem(request, "--");
  if (problem) return { ...problem, showsUsage: true };
  const notNote = whyNotNote(path);
  if (notNote) return notNote;
  const report = reviewFile(path, request, options);
  if (options.json) process.stdout.write(`${printableJson(report)}\n`);
  else print(report);
  return { status: OUTCOMES[report.outcome].status };
}
