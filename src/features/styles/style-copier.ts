// Lets a renamed identifier keep its style, in the settings and in the config table.
import { replacing } from "../../core/guard/edit";
import { isRefusal } from "../../core/refusal";
import { identifierKey } from "../../core/syntax/identifier";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import type { NewId, StyleCopier } from "../../ui/actions/style-copier";
import type { Job } from "../../vault/jobs";
import { reasonOf } from "../../vault/refusals";
import { editNote } from "../../vault/writer";
import { configPath } from "./config-path";
import { copyConfigRows } from "./model/config-table";

function copyStyles({ settings }: Needs<"settings">, job: Job, newId: NewId): void {
  const { identifiers } = settings.value.styles;
  const styled = new Set(identifiers.map(({ id }) => identifierKey(id)));
  const added = identifiers.flatMap((style) => {
    const id = newId(style.id);
    return id === null || styled.has(identifierKey(id)) ? [] : [{ ...style, id }];
  });
  if (added.length === 0) return;
  void settings.update("styles", { identifiers: [...identifiers, ...added] });
  // A copy that the user has edited since is theirs, and stays.
  const copies = new Set(added.map((style) => JSON.stringify(style)));
  job.settingReversals.push(() => {
    const kept = settings.value.styles.identifiers.filter((style) => !copies.has(JSON.stringify(style)));
    return settings.update("styles", { identifiers: kept });
  });
}

/** Copies the config table's rows. Returns a line for the report if the file had to be skipped. */
async function copyRows({ app, settings }: Needs<"app" | "settings">, job: Job, newId: NewId): Promise<string[]> {
  const table = settings.value.styles.source === "file" && app.vault.getFileByPath(configPath(settings.value));
  if (!table) return [];
  const result = await editNote(app, table, (text) => replacing(copyConfigRows(text, newId)), job.record);
  return isRefusal(result) ? [sentences(t("{name}:", { name: table.path }), reasonOf(result))] : [];
}

export function styleCopier(services: Needs<"app" | "settings">): StyleCopier {
  return {
    copy(job, newId) {
      copyStyles(services, job, newId);
      return copyRows(services, job, newId);
    },
  };
}
