// Many operations as one edit. Each sees the note as the ones before it left it, and all succeed or none is made.
import { t } from "../../i18n";
import { trackingEdit } from "../comparing/outcome";
import { isRefusal, type Refusal } from "../refusal";
import type { Steps } from "../steps";
import { NoteSyntax } from "../syntax/note-syntax";
import { composeChanges } from "../text/offset-map";
import { applyChanges, type TextChange } from "../text/text-change";
import {
  ACTION_OPTIONS,
  failureReport,
  isAction,
  isDecision,
  type ReportedEdit,
  type ReviewFailure,
  type ReviewReport,
  type ReviewRequest,
  type ScriptReport,
} from "./request";
import { requestProblem } from "./request-problem";
import { type ReviewContext, reviewStep } from "./review";

export interface BatchReport extends ScriptReport<"applied" | "unchanged"> {
  /** One for each operation, in their order. If any failed, `outcome` is that of the first that did. */
  operations: ReviewReport[];
}

export function batchFailure(path: string, outcome: ReviewFailure, reason: string): BatchReport {
  return { path, outcome, written: false, reason, operations: [] };
}

/**
 * An operation as a script gives it. An unknown option is refused, since a mistyped one would be dropped in silence.
 * @param author Signs an operation that names nobody. It does not narrow a decision.
 */
export function readOperation(given: unknown, author: string | undefined): ReviewRequest | Refusal {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    return { refused: t("An operation must be an object.") };
  // A model that fills in a schema gives null for what it leaves out.
  const fields = Object.entries(given).filter(([, value]) => value !== null && value !== undefined);
  const request = Object.fromEntries(fields) as ReviewRequest;
  const { action } = request;
  if (!isAction(action))
    return { refused: t("action must be one of {choices}.", { choices: Object.keys(ACTION_OPTIONS).join(", ") }) };
  const known: readonly string[] = ACTION_OPTIONS[action];
  const option = Object.keys(request).find((name) => name !== "action" && !known.includes(name));
  if (option !== undefined) {
    const choices = known.join(", ");
    return { refused: t("{action} does not take {option}. It takes {choices}.", { action, option, choices }) };
  }
  return requestProblem(request) ?? (isDecision(request) ? request : { author, ...request });
}

/** A failure does not stop the later operations from being tried, so that one run shows all that has to be mended. */
export function* batchSteps(
  text: string,
  requests: readonly (ReviewRequest | Refusal)[],
  context: ReviewContext,
): Steps<ReportedEdit<BatchReport>> {
  const { path } = context;
  const operations: ReviewReport[] = [];
  let changes: TextChange[] = [];
  let edited = text;
  for (const request of requests) {
    yield;
    if (isRefusal(request)) {
      operations.push(failureReport(path, "refused", request.refused));
      continue;
    }
    const { result, report } = reviewStep(edited, request, context);
    operations.push(report);
    if (isRefusal(result)) continue;
    changes = composeChanges(text, changes, result.changes);
    edited = applyChanges(edited, result.changes);
  }

  const failures = operations.filter(({ reason }) => reason !== null);
  if (failures.length > 0) {
    const refused = t("{count} operations failed, so nothing was written.", { count: failures.length });
    const outcome = failures[0]!.outcome as ReviewFailure;
    return { result: { refused }, report: { ...batchFailure(path, outcome, refused), operations } };
  }
  const isUnchanged = edited === text;
  return {
    // The guard has judged each operation by its own intent.
    result: trackingEdit(NoteSyntax.of(text), isUnchanged ? [] : changes),
    report: { path, outcome: isUnchanged ? "unchanged" : "applied", written: false, reason: null, operations },
  };
}

/** Once the batch is written, so is each of its operations that had an edit. */
export function withWrittenOperations(report: BatchReport): BatchReport {
  const operations = report.operations.map((each) => ({ ...each, written: report.written && each.preview !== null }));
  return { ...report, operations };
}
