// What lists call a colour, and a group that a feature asks for.
import { t } from "../../i18n";
import type { ColorName } from "../syntax/colors";

const COLOR_LABELS: Record<ColorName, () => string> = {
  red: () => t("Red"),
  orange: () => t("Orange"),
  yellow: () => t("Yellow"),
  green: () => t("Green"),
  blue: () => t("Blue"),
  purple: () => t("Purple"),
};

/** By the id that a `MarkSource` puts in `MarkNode.group`. The id is stored, and only happens to read like English. */
const SOURCE_GROUP_LABELS = new Map([["AI instructions", () => t("AI instructions")]]);

/** @param color In lower case. One that has no emoji, such as `pink` or `#ff0`, is named as the note names it. */
export function colorLabel(color: string): string {
  if (Object.hasOwn(COLOR_LABELS, color)) return COLOR_LABELS[color as ColorName]();
  return color.replace(/^[a-z]+$/, (name) => name[0]!.toUpperCase() + name.slice(1));
}

export function sourceGroupLabel(id: string): string {
  return SOURCE_GROUP_LABELS.get(id)?.() ?? id;
}
