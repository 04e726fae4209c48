// Accepting and rejecting tracked changes, in the same words and with the same keys wherever that is offered.
import type { EditResult } from "../core/guard/edit";
import { isRefusal } from "../core/refusal";
import { replacementOf } from "../core/syntax/facts";
import type { NoteSyntax } from "../core/syntax/note-syntax";
import { isRead } from "../core/syntax/thread";
import type { MarkFacts, MarkNode } from "../core/syntax/types";
import { acceptChanges, type Decision, rejectChanges } from "../core/tracked-changes/decide";
import { t } from "../i18n";

export interface Verdict {
  name: Decision;
  /** On a button that stands beside the proposal. */
  label: string;
  /** In a menu or a tooltip. */
  title: string;
  titleForMany: string;
  icon: string;
  /** It decides the proposal that has the focus: a card, a row, or an AI suggestion's bar. */
  key: string;
  edit(syntax: NoteSyntax, changes: MarkNode[]): EditResult;
  summary(count: number): string;
}

export const ACCEPT: Verdict = {
  name: "accept",
  label: t("Accept"),
  title: t("Accept change"),
  titleForMany: t("Accept changes"),
  icon: "check-circle",
  key: "y",
  edit: acceptChanges,
  summary: (count) => t("Accepted {count} changes.", { count }),
};

export const REJECT: Verdict = {
  name: "reject",
  label: t("Reject"),
  title: t("Reject change"),
  titleForMany: t("Reject changes"),
  icon: "x-circle",
  key: "n",
  edit: rejectChanges,
  summary: (count) => t("Rejected {count} changes.", { count }),
};

export const VERDICTS = [ACCEPT, REJECT];

export function isTrackedChange({ kind }: Pick<MarkFacts, "kind">): boolean {
  return kind === "change";
}

/** Whether a change still says what the user saw, and has no comment that they have not read. */
export function isAsSeen(seen: MarkFacts, now: MarkFacts): boolean {
  return now.text === seen.text && replacementOf(now) === replacementOf(seen) && isRead(now, seen);
}

export function decideAsSeen(verdict: Verdict, seen: MarkFacts): (syntax: NoteSyntax, mark: MarkNode) => EditResult {
  return (syntax, mark) =>
    isAsSeen(seen, mark)
      ? verdict.edit(syntax, [mark])
      : { refused: t("This change or its thread was edited in the meantime, so it was left undecided.") };
}

/** A decision that the user watches being made needs no notice, unless comments go. A review would pile them up. */
export function unannounced(result: EditResult): EditResult {
  return isRefusal(result) || result.losesComments ? result : { ...result, summary: undefined };
}

/** The letter or name of a key that was pressed by itself, and is not being held. */
export function plainKeyOf({ key, ctrlKey, metaKey, altKey, repeat, isComposing }: KeyboardEvent): string | null {
  if (ctrlKey || metaKey || altKey || repeat || isComposing) return null;
  return key.length === 1 ? key.toLowerCase() : key;
}
