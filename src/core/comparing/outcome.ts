// The engine's result as an edit of a note, and in words.
import { t } from "../../i18n";
import { type Edit, NO_CHANGE } from "../guard/edit";
import { removing } from "../guard/intent";
import { holdsCriticDelimiter } from "../syntax/critic-delimiters";
import { NoteSyntax } from "../syntax/note-syntax";
import type { TextChange } from "../text/text-change";
import { aroundChanges } from "../tracked-changes/reach";
import type { Untracked } from "./track";

/** The engine has read its result back, mark by mark. So the guard is left to watch the blocks beyond. */
export function trackingEdit(syntax: NoteSyntax, changes: TextChange[]): Edit {
  if (changes.length === 0) return NO_CHANGE;
  const around = aroundChanges(syntax, changes);
  return { changes, intent: [around, removing(around, "range", "marker")] };
}

/** The names of the top-level properties whose lines differ. */
function differingProperties({ old, now }: Untracked): string[] {
  const [before, after] = [old, now].map((yaml) =>
    yaml
      .replace(/^---.*/gm, "")
      .split(/\n(?=[^\s-])/)
      .map((entry) => entry.trim()),
  );
  const differing = [...before!, ...after!].filter((entry) => !before!.includes(entry) || !after!.includes(entry));
  return [...new Set(differing.map((entry) => entry.replace(/:[^]*/, "")))].filter(Boolean);
}

export function whyUntracked(untracked: Untracked): string {
  const { cause, line, old, now } = untracked;
  if (cause === "properties") {
    const names = differingProperties(untracked);
    return names.length === 0
      ? t("A change to the properties cannot be tracked.")
      : t("A change to these properties cannot be tracked: {names}.", { names: names.join(", ") });
  }
  return holdsCriticDelimiter(old) || holdsCriticDelimiter(now)
    ? t("A tracked change cannot hold CriticMarkup’s own delimiters, as it would on line {line}.", { line })
    : t("The markup on line {line} would keep a change there from being read as one.", { line });
}
