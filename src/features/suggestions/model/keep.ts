// Builds the edit that writes a suggestion into its note as tracked changes.
import type { Voice } from "../../../core/edits/threads";
import type { EditResult } from "../../../core/guard/edit";
import { firstSafe } from "../../../core/guard/guard";
import { mended } from "../../../core/guard/mend";
import { isRefusal } from "../../../core/refusal";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { subtract } from "../../../core/text/ranges";
import { proposeChange } from "../../../core/comparing/propose";
import { deleting } from "../../../core/wrap/removal";
import { t } from "../../../i18n";
import { type Proposal, requestOf } from "./accept";
import { relocate } from "./place";

/** The text that asked for the change goes, as it does on Accept, so that it is not followed a second time. */
export function keepEdit(text: string, { ask, place, replacement }: Proposal, voice: Voice): EditResult {
  const target = relocate(place, text);
  if (!target) return { refused: t("The text of this suggestion has changed, so it could not be kept.") };
  const syntax = NoteSyntax.of(text);
  const proposed = proposeChange(syntax, target, replacement, voice);
  if (isRefusal(proposed)) return proposed;
  const request = requestOf(syntax, ask, target);
  const withoutRequest = {
    changes: [...proposed.changes, ...deleting(request.ranges.flatMap((range) => subtract(range, [target])))],
    intent: [...proposed.intent, ...request.aims],
  };
  const result = firstSafe(text, [withoutRequest, proposed], mended);
  return isRefusal(result) ? result : { ...result, summary: t("Kept the suggestion as tracked changes.") };
}
