// Takes over the styles of Annotation Manager, and reports what was left out.
import { Notice } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { identifierKey } from "../../core/syntax/identifier";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { showReport } from "../../ui/report";
import { importAnnotationManager } from "./model/import-annotation-manager";

export const ANNOTATION_MANAGER_FOLDERS = ["annotation-manager"];

export async function importStyles({ app, settings }: Needs<"app" | "settings">): Promise<void> {
  const read = await readPluginData(app, "Annotation Manager", ANNOTATION_MANAGER_FOLDERS);
  const imported = isRefusal(read) ? read : importAnnotationManager(read.data);
  if (isRefusal(imported)) {
    new Notice(imported.refused);
    return;
  }
  const { source, file, styles } = imported;
  const own = settings.value.styles.identifiers;
  const styled = new Set(own.map(({ id }) => identifierKey(id)));
  const added = styles.filter(({ id }) => !styled.has(identifierKey(id)));
  const passedOver = styles
    .filter((style) => !added.includes(style))
    .map(({ id }) => t("“{id}”: it has a style in Inkmark already.", { id }));
  await settings.update("styles", {
    ...(source && { source }),
    ...(file && { file }),
    identifiers: [...own, ...added],
  });

  const now = settings.value.styles;
  const summary = sentences(
    t("Imported {count} styles.", { count: added.length }),
    now.source === "file" ? t("Styles are read from {path}.", { path: now.file }) : "",
  );
  const skipped = [...imported.skipped, ...passedOver];
  if (skipped.length === 0) new Notice(summary);
  else showReport(app, t("Import from Annotation Manager"), sentences(summary, t("These were skipped:")), skipped);
}
