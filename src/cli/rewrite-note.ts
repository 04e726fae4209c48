// The one way in which a command changes a file: wait for the turn, read, work, and replace.
import { existsSync, rmSync } from "node:fs";
import { isRefusal, type Refusal } from "../core/refusal";
import type { ReportedEdit, ReviewFailure, ScriptReport } from "../core/scripted-edits/request";
import { finish, type Steps } from "../core/steps";
import { errorMessage } from "../core/text/strings";
import { applyToFile } from "../core/text/text-change";
import { readForEditing, realPathOf } from "./files";
import { readOnlyRefusal, replaceFile } from "./replace-file";
import { finishInTurn, waitForTurn } from "./turn";

export interface WriteOptions {
  dryRun: boolean;
  json: boolean;
  configDir: string;
}

export interface Rewritten<Report> {
  report: Report;
  /** All that the file is to hold. Null to leave it alone. */
  content: string | null;
}

export interface Rewriting<Report> {
  dryRun: boolean;
  /** A file that does not exist is read as empty. */
  mayBeNew?: boolean;
  /** Gets the file's text with its BOM and line ends. */
  work: (raw: string) => Steps<Rewritten<Report>>;
  failure: (outcome: ReviewFailure, reason: string) => Report;
}

/** An edit of the normalised text, made in the file's own. */
export function rewrittenBy<Report extends ScriptReport>(
  raw: string,
  { result, report }: ReportedEdit<Report>,
): Rewritten<Report> {
  return { report, content: isRefusal(result) ? null : applyToFile(raw, result.changes) };
}

/** @param turn Null in a dry run. Without a turn the work is still done, since it may find nothing to write. */
function rewrite<Report extends ScriptReport>(
  path: string,
  turn: { draft: string } | Refusal | null,
  { mayBeNew, work, failure }: Rewriting<Report>,
): Report {
  const file = mayBeNew && !existsSync(path) ? { raw: "", bytes: null } : readForEditing(path);
  if (isRefusal(file)) return failure("refused", `It was not read: ${file.refused}`);
  const steps = work(file.raw);
  const { report, content } = turn && !isRefusal(turn) ? finishInTurn(turn.draft, steps) : finish(steps);
  if (content === null || (file.bytes && content === file.raw)) return report;
  const readOnly = file.bytes && readOnlyRefusal(path);
  if (readOnly) return failure("refused", readOnly.refused);
  if (!turn) return report;
  if (isRefusal(turn)) return failure("refused", turn.refused);
  const refusal = replaceFile(path, turn.draft, file.bytes, content);
  if (refusal) return failure(refusal.isConflict ? "conflict" : "refused", refusal.refused);
  return { ...report, written: true };
}

export async function rewriteNote<Report extends ScriptReport>(
  path: string,
  rewriting: Rewriting<Report>,
): Promise<Report> {
  const real = realPathOf(path);
  if (rewriting.dryRun) return rewrite(real, null, rewriting);
  const turn = await waitForTurn(real).then(
    (draft) => ({ draft }),
    (error: unknown): Refusal => ({ refused: `It cannot be written: ${errorMessage(error)}` }),
  );
  try {
    return rewrite(real, turn, rewriting);
  } finally {
    if (!isRefusal(turn)) rmSync(turn.draft, { force: true });
  }
}
