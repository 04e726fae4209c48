// The API's `comment`, `suggest` and `done`.
import { normalizePath } from "obsidian";
import { NO_CHANGE } from "../../core/guard/edit";
import { isNotePath } from "../../core/paths";
import { isRefusal } from "../../core/refusal";
import { failureReport, type ReviewReport, type ReviewRequest } from "../../core/scripted-edits/request";
import { reviewStep, type ReviewStep } from "../../core/scripted-edits/review";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { editNote } from "../../vault/writer";

export async function reviewNote(
  { app, settings }: Needs<"app" | "settings">,
  path: string,
  request: ReviewRequest & { dryRun?: boolean },
): Promise<ReviewReport> {
  const file = typeof path === "string" ? app.vault.getFileByPath(normalizePath(path)) : null;
  if (!file || !isNotePath(file.path))
    return failureReport(path, "refused", t("The vault has no note at {path}.", { path: String(path) }));
  const context = { path: file.path, style: settings.value.marks.commentStyle, now: new Date() };
  // The writer may run the edit more than once, and the last run is the one that counts.
  let step: ReviewStep | undefined;
  const result = await editNote(app, file, (text) => {
    step = reviewStep(text, request, context);
    return request.dryRun && !isRefusal(step.result) ? NO_CHANGE : step.result;
  });
  if (isRefusal(result) && result !== step?.result) return failureReport(file.path, "refused", result.refused);
  return { ...step!.report, written: !isRefusal(result) && result.changes.length > 0 };
}
