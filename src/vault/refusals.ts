import type { TFile } from "obsidian";
import type { Refusal } from "../core/refusal";
import { errorMessage } from "../core/text/strings";
import { t } from "../i18n";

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

export function notUtf8({ path }: TFile): FileRefusal {
  return {
    refused: t("“{path}” is not saved as UTF-8, so changing it would damage its text. Convert it to UTF-8 first.", {
      path,
    }),
    reason: t("It is not saved as UTF-8, so changing it would damage its text. Convert it to UTF-8 first."),
  };
}

export function notYetChecked({ path }: TFile): FileRefusal {
  return {
    refused: t("“{path}” may not be saved as UTF-8, and is still being checked. Try again in a moment.", { path }),
    reason: t("It may not be saved as UTF-8, and is still being checked. Try again in a moment."),
  };
}

export function changedSince({ path }: TFile): FileRefusal {
  return {
    refused: t("“{path}” has changed since, so it was left as it is.", { path }),
    reason: t("It has changed since, so it was left as it is."),
  };
}

export function gone({ path }: TFile): FileRefusal {
  return { refused: t("“{path}” no longer exists.", { path }), reason: t("It no longer exists.") };
}

export function failed({ path }: TFile, thrown: unknown): FileRefusal {
  const error = errorMessage(thrown);
  return {
    refused: t("“{path}” could not be changed: {error}", { path, error }),
    reason: t("It could not be changed: {error}", { error }),
    isFailure: true,
  };
}
