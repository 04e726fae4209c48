import type { TFile } from "obsidian";
import type { Refusal } from "../core/refusal";
import { errorMessage } from "../core/text/strings";

/** A refusal that is about the file rather than the edit, and so names it. */
export interface FileRefusal extends Refusal {
  /** The reason without the name, for a list that gives the name itself. */
  reason: string;
  /** The disk failed, so another try may work. */
  isFailure?: true;
}

export function isFileRefusal(refusal: Refusal): refusal is FileRefusal {
  return "reason" in refusal;
}

export function reasonOf(refusal: Refusal): string {
  return isFileRefusal(refusal) ? refusal.reason : refusal.refused;
}

function about(file: TFile, predicate: string): FileRefusal {
  return { refused: `“${file.path}” ${predicate}`, reason: `It ${predicate}` };
}

export function notUtf8(file: TFile): FileRefusal {
  return about(file, "is not saved as UTF-8, so changing it would damage its text. Convert it to UTF-8 first.");
}

export function notYetChecked(file: TFile): FileRefusal {
  return about(file, "may not be saved as UTF-8, and is still being checked. Try again in a moment.");
}

export function changedSince(file: TFile): FileRefusal {
  return about(file, "has changed since, so it was left as it is.");
}

export function gone(file: TFile): FileRefusal {
  return about(file, "no longer exists.");
}

export function failed(file: TFile, error: unknown): FileRefusal {
  return { ...about(file, `could not be changed: ${errorMessage(error)}`), isFailure: true };
}
