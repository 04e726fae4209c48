import { Notice, type TFile } from "obsidian";
import type { Refusal } from "../../core/refusal";
import { sentences, t } from "../../i18n";
import { isFileRefusal } from "../../vault/refusals";

const LONG_NOTICE_MS = 10_000;

/** Shows a notice that stays long enough to read a path or an id in it. */
export function showLongNotice(message: string): void {
  new Notice(message, LONG_NOTICE_MS);
}

/** Says why a note was not changed. A refusal that is about the file names it already. */
export function tellRefusal(file: TFile, refusal: Refusal): void {
  const lead = isFileRefusal(refusal) ? "" : t("“{path}” was left as it is.", { path: file.path });
  showLongNotice(sentences(lead, refusal.refused));
}
