import { listed, t } from "../../i18n";
import type { ImportTally } from "./model/outcome";

/** The noun phrases for a sentence about what goes into how many notes. */
export function additionsOf({ comments, colors, highlights, notes }: ImportTally): {
  additions: string;
  notes: string;
} {
  const parts = [
    comments > 0 ? t("{count} comments", { count: comments }) : "",
    colors > 0 ? t("{count} colours", { count: colors }) : "",
    highlights > 0 ? t("{count} highlights", { count: highlights }) : "",
  ];
  return { additions: listed(parts.filter(Boolean)), notes: t("{count} notes", { count: notes }) };
}
