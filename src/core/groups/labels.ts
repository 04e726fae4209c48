// What lists call a colour, and a group that a feature asks for.
import { t } from "../../i18n";
import { meaningOf } from "../colors/palette";

/** By the id that a `MarkSource` puts in `MarkNode.group`. The id is stored, and only happens to read like English. */
const SOURCE_GROUP_LABELS = new Map([["AI instructions", () => t("AI instructions")]]);

/** The user's label for a colour, else the name that it falls under. */
export function colorLabel(color: string): string {
  return meaningOf(color).label;
}

export function sourceGroupLabel(id: string): string {
  return SOURCE_GROUP_LABELS.get(id)?.() ?? id;
}
