// The API's `comment`, `suggest`, `done`, `accept`, `reject` and `batch`.
import { isRefusal } from "../../core/refusal";
import {
  batchFailure,
  type BatchReport,
  batchSteps,
  readOperation,
  withWrittenOperations,
} from "../../core/scripted-edits/batch";
import { failureReport, type ReviewReport, type ReviewRequest } from "../../core/scripted-edits/request";
import { authorProblem } from "../../core/scripted-edits/request-problem";
import { reviewStep } from "../../core/scripted-edits/review";
import { t } from "../../i18n";
import { editByScript, editInSlices, noteAt, scriptContext, type ScriptServices } from "./edit-by-script";

export interface BatchOptions {
  /** Signs the operations that name nobody. */
  author?: string;
  dryRun?: boolean;
}

export async function reviewNote(
  services: ScriptServices,
  path: string,
  request: ReviewRequest & { dryRun?: boolean },
): Promise<ReviewReport> {
  const file = noteAt(services.app, path);
  if (isRefusal(file)) return failureReport(path, "refused", file.refused);
  const context = scriptContext(services, file.path);
  const report = await editByScript(services.app, file, request.dryRun, (text) => reviewStep(text, request, context));
  return isRefusal(report) ? failureReport(file.path, "refused", report.refused) : report;
}

export async function reviewInBatch(
  services: ScriptServices,
  path: string,
  operations: unknown,
  { author, dryRun }: BatchOptions,
): Promise<BatchReport> {
  const file = authorProblem(author) ?? noteAt(services.app, path);
  if (isRefusal(file)) return batchFailure(path, "refused", file.refused);
  if (!Array.isArray(operations)) return batchFailure(file.path, "refused", t("The operations must be a list."));
  const requests = Array.from(operations, (operation) => readOperation(operation, author));
  const context = scriptContext(services, file.path);
  const report = await editInSlices(services.app, file, dryRun, (text) => batchSteps(text, requests, context));
  return isRefusal(report) ? batchFailure(file.path, "refused", report.refused) : withWrittenOperations(report);
}
