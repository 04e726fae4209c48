import type { IdentifierStyle } from "../../core/looks/identifier-styles";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readNote } from "../../vault/notes";
import { configPath } from "./config-path";
import { readConfigTable } from "./model/read-table";

const PROBLEMS_SHOWN = 5;

/** The config file's styles, and what is wrong with it. If it cannot be read, the styles in force stay. */
export async function readConfig(
  services: Needs<"app" | "settings" | "styleSheet">,
): Promise<{ styles: readonly IdentifierStyle[]; problems: string[] }> {
  const { app, settings } = services;
  const file = app.vault.getFileByPath(configPath(settings.value));
  if (!file) return { styles: [], problems: [t("This file does not exist. Create it from Inkmark's settings.")] };
  try {
    return readConfigTable(await readNote(app, file));
  } catch (error) {
    return {
      styles: services.styleSheet.styles,
      problems: [t("It could not be read: {error}", { error: errorMessage(error) })],
    };
  }
}

/** The first few problems, one a line. */
export function listProblems(problems: readonly string[]): string {
  const lines = problems.slice(0, PROBLEMS_SHOWN);
  const count = problems.length - lines.length;
  if (count > 0) lines.push(t("…and {count} more problems.", { count }));
  return lines.join("\n");
}
