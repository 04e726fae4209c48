// What a change to many notes asks and says. Each sentence has a wording for each kind of place that it can be about.
import { TFolder, type TAbstractFile } from "obsidian";
import { t } from "../../i18n";

/** What the user chose: files and folders. */
type Chosen = readonly TAbstractFile[];

interface Wordings {
  selection: string;
  vault: string;
  named: (path: string) => string;
}

function wordingFor(items: Chosen, wordings: Wordings): string {
  const [first] = items;
  if (items.length > 1 || !first) return wordings.selection;
  return first instanceof TFolder && first.isRoot() ? wordings.vault : wordings.named(first.path);
}

export function noneNeedsAnId(items: Chosen): string {
  return wordingFor(items, {
    selection: t("No note in the selection needs an id."),
    vault: t("No note in the vault needs an id."),
    named: (path) => t("No note in “{path}” needs an id.", { path }),
  });
}

export function noneHasAnId(items: Chosen): string {
  return wordingFor(items, {
    selection: t("No note in the selection has an id."),
    vault: t("No note in the vault has an id."),
    named: (path) => t("No note in “{path}” has an id.", { path }),
  });
}

export function askToAdd(items: Chosen, property: string, count: number): string {
  return wordingFor(items, {
    selection: t("Add a “{property}” property to {count} notes in the selection?", { property, count }),
    vault: t("Add a “{property}” property to {count} notes in the vault?", { property, count }),
    named: (path) => t("Add a “{property}” property to {count} notes in “{path}”?", { property, count, path }),
  });
}

export function askToReplace(items: Chosen, count: number): string {
  return wordingFor(items, {
    selection: t("Replace the id of {count} notes in the selection?", { count }),
    vault: t("Replace the id of {count} notes in the vault?", { count }),
    named: (path) => t("Replace the id of {count} notes in “{path}”?", { count, path }),
  });
}

export function askToClear(items: Chosen, property: string, count: number): string {
  return wordingFor(items, {
    selection: t("Remove the “{property}” property from {count} notes in the selection?", { property, count }),
    vault: t("Remove the “{property}” property from {count} notes in the vault?", { property, count }),
    named: (path) => t("Remove the “{property}” property from {count} notes in “{path}”?", { property, count, path }),
  });
}
