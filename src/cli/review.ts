// `inkmark comment`, `suggest`, `done`, `accept` and `reject`.
import {
  failureReport,
  type ReviewReport,
  type ReviewRequest,
  type ReviewSuccess,
} from "../core/scripted-edits/request";
import { reviewStep } from "../core/scripted-edits/review";
import { normalizeLineEnds } from "../core/text/lines";
import { whyNotNote } from "./files";
import { type CommandOutcome, statusOf } from "./outcome";
import { DRY_RUN, printErrors, printJson, printLines } from "./print";
import { rewriteNote, rewrittenBy, type WriteOptions } from "./rewrite-note";
import { reviewContextOf } from "./vault-settings";

/** `--json` has all of them. */
const MOST_PLACES_SHOWN = 20;

const WORDS: Record<ReviewSuccess, string> = {
  commented: "commented",
  replied: "replied",
  suggested: "suggested a change",
  revised: "revised a suggestion",
  done: "marked as done",
  accepted: "accepted",
  rejected: "rejected",
  unchanged: "nothing to change",
};

export function printSuccess({ path, outcome, places, preview, summary }: ReviewReport, dryRun: boolean): void {
  const where = places[0] ? `${path}:${places[0].line}` : path;
  const note = preview !== null && dryRun ? DRY_RUN : "";
  // From the first of many decided changes to the last may be all of the note.
  const isShown = preview !== null && places.every(({ line }) => line === places[0]!.line);
  const edited = isShown ? preview.trimEnd().split("\n") : [];
  const words = summary ?? WORDS[outcome as ReviewSuccess];
  printLines([`${where}: ${words}${note}`, ...edited.map((line) => `    ${line}`)]);
}

/** @param subject What failed. */
export function printFailure({ path, reason, places }: ReviewReport, subject = path): void {
  const shown = places.slice(0, MOST_PLACES_SHOWN);
  printErrors([
    `inkmark: ${subject}: ${reason}`,
    ...shown.map(({ line, column, excerpt }) => `${path}:${line}:${column}: ${excerpt}`),
    ...(places.length > shown.length ? [`and ${places.length - shown.length} more`] : []),
  ]);
}

export async function runReview(path: string, request: ReviewRequest, options: WriteOptions): Promise<CommandOutcome> {
  const notNote = whyNotNote(path);
  if (notNote) return notNote;
  const context = reviewContextOf(path, options.configDir);
  const report = await rewriteNote(path, {
    dryRun: options.dryRun,
    *work(raw) {
      yield;
      return rewrittenBy(raw, reviewStep(normalizeLineEnds(raw), request, context));
    },
    failure: (outcome, reason) => failureReport(path, outcome, reason),
  });
  if (options.json) printJson(report);
  else if (report.reason === null) printSuccess(report, options.dryRun);
  else printFailure(report);
  return { status: statusOf(report) };
}
