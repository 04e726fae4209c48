// Accepts or rejects many listed changes as one job.
import type { IndexedMark } from "../../core/index/indexed-note";
import { t } from "../../i18n";
import { confirm } from "../confirm";
import { decideAsSeen, isAsSeen, isTrackedChange, type Verdict } from "../decisions";
import { editMany, type ManyServices } from "./edit-many";

export function isDecidable(mark: IndexedMark): boolean {
  return isTrackedChange(mark) && !mark.derived;
}

export function decideMany(services: ManyServices, verdict: Verdict, marks: readonly IndexedMark[]): Promise<void> {
  return editMany(services, {
    title: verdict.titleForMany,
    marks,
    editOf: (listed) => decideAsSeen(verdict, listed),
    editTogether: (syntax, listedOf) =>
      [...listedOf].every(([mark, listed]) => isAsSeen(listed, mark))
        ? verdict.edit(syntax, [...listedOf.keys()])
        : null,
    summary: (count) => verdict.summary(count),
  });
}

/** A list may hold far more than is on screen, so this says how much first. */
export async function decideListed(
  services: ManyServices,
  verdict: Verdict,
  listed: readonly IndexedMark[],
): Promise<void> {
  const marks = listed.filter(isDecidable);
  const body = t("This decides {changes} in {notes}. Their comments go with them.", {
    changes: t("{count} changes", { count: marks.length }),
    notes: t("{count} notes", { count: new Set(marks.map(({ note }) => note)).size }),
  });
  const question = { title: verdict.titleForMany, body, action: verdict.label, destructive: true };
  if (await confirm(services.app, question)) await decideMany(services, verdict, marks);
}
