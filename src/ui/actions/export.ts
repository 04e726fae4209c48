import { Menu, Notice, type App, type TFile } from "obsidian";
import { toCsv, toJson, toMarkdown } from "../../core/export/formats";
import { placeholdersOf, type TemplateValues } from "../../core/export/template";
import { marksIn, type Group } from "../../core/groups/group-tree";
import type { IndexedMark } from "../../core/index/indexed-note";
import { UNLISTED_PROPERTY } from "../../core/syntax/frontmatter";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import type { SettingsStore } from "../../settings/store";
import type { Indexer } from "../../vault/indexer";
import { createNewFile } from "../../vault/new-file";
import { isNote } from "../../vault/notes";
import { copyText } from "../clipboard";
import { confirm } from "../confirm";
import { addMenuItem } from "../menu";
import { openNote } from "../open-note";
import { vaultForExport } from "./export-vault";
import { linkTo } from "./link-to";
import type { NoteIdService } from "./note-id-service";

export const EXPORT_FORMATS = { md: "Markdown", csv: "CSV", json: "JSON" } as const;
export type ExportFormat = keyof typeof EXPORT_FORMATS;
export type ExportDestination = "clipboard" | "file";

const DATA_WRITERS = { csv: toCsv, json: toJson };

export interface ExportServices {
  app: App;
  settings: SettingsStore;
  indexer: Indexer;
  noteIds: NoteIdService | null;
}

const FILE_NAME = t("Inkmark export");

/** The listed notes' ids, if the template uses them. Notes get a missing id only when the user agrees. */
async function noteIdsFor(services: ExportServices, root: Group): Promise<Map<TFile, string | null>> {
  const { app, noteIds, settings } = services;
  const wanted = placeholdersOf(settings.value.export.template).some(
    (name) => name === "noteId" || name === "stableLink",
  );
  if (wanted && !noteIds)
    new Notice(t("The export template uses note ids, which are switched off, so those parts are empty."));
  if (!wanted || !noteIds) return new Map();
  const files = [...new Set(marksIn(root).map((mark) => mark.note.path))]
    .flatMap((path) => app.vault.getFileByPath(path) ?? [])
    .filter(isNote);
  const ids = await noteIds.idsOf(files);
  const missing = files.filter((file) => ids.get(file) === null);
  const body = t(
    "The export template uses note ids, and {count} listed notes have none. If you cancel, those parts of the export stay empty.",
    { count: missing.length },
  );
  if (missing.length === 0 || !(await confirm(app, { title: t("Add note ids?"), body, action: t("Add ids") })))
    return ids;
  await noteIds.addIds(missing);
  // The ids have moved the notes' marks down.
  for (const file of missing) await services.indexer.refresh(file);
  return noteIds.idsOf(files);
}

async function markdown(services: ExportServices, listed: () => Group, targetPath: string): Promise<string> {
  const ids = await noteIdsFor(services, listed());
  const links = (mark: IndexedMark): TemplateValues => {
    const file = services.app.vault.getFileByPath(mark.note.path);
    const noteId = (file && ids.get(file)) ?? "";
    const stableLink = (noteId && services.noteIds?.url(noteId, mark.blockId ?? undefined)) ?? "";
    return { link: file ? linkTo(services.app, file, targetPath, mark) : "", noteId, stableLink };
  };
  const root = listed();
  const { template } = services.settings.value.export;
  const vault = await vaultForExport(services.app, marksIn(root), placeholdersOf(template).includes("context"));
  const [unread] = vault.unread;
  if (unread !== undefined)
    new Notice(
      t(
        "{count} notes could not be read, starting with “{path}”. Footnotes and reference links from there are exported as plain text.",
        { count: vault.unread.length, path: unread },
      ),
    );
  return toMarkdown(root, template, links, vault);
}

/** Exports what a list shows, collapsed groups too. */
export async function exportMarks(
  services: ExportServices,
  listed: () => Group,
  format: ExportFormat,
  to: ExportDestination,
): Promise<void> {
  const { app } = services;
  await services.indexer.ready;
  if (listed().count === 0) {
    new Notice(t("There are no marks to export."));
    return;
  }
  const folder = app.fileManager.getNewFileParent(app.workspace.getActiveFile()?.path ?? "").path;
  const targetPath = to === "file" ? `${folder}/${FILE_NAME}.md`.replace(/^\/+/, "") : "";
  const text = format === "md" ? await markdown(services, listed, targetPath) : DATA_WRITERS[format](listed());
  const { count } = listed();
  if (to === "clipboard")
    return copyText(text, t("Copied {count} marks as {format}.", { count, format: EXPORT_FORMATS[format] }));

  const unlisted = services.settings.value.export.listExportedNotes ? "" : `---\n${UNLISTED_PROPERTY}: true\n---\n\n`;
  // Without a byte order mark, Excel reads a CSV file in a legacy code page.
  const prefix = { md: unlisted, csv: "\uFEFF", json: "" }[format];
  try {
    const file = await createNewFile(app, folder, FILE_NAME, format, prefix + text);
    new Notice(t("Exported {count} marks to “{path}”.", { count, path: file.path }));
    if (format === "md") await openNote(app, file, { where: "tab" });
  } catch (error) {
    new Notice(t("The export could not be saved: {error}", { error: errorMessage(error) }));
  }
}

function menuTitle(format: ExportFormat, to: ExportDestination): string {
  const name = EXPORT_FORMATS[format];
  if (to === "clipboard") return t("Copy as {format}", { format: name });
  return format === "md" ? t("Save as a new note") : t("Save as a {format} file", { format: name });
}

export function exportMenu(services: ExportServices, listed: () => Group, menu = new Menu()): Menu {
  for (const to of ["clipboard", "file"] as const) {
    for (const format of Object.keys(EXPORT_FORMATS) as ExportFormat[]) {
      const icon = to === "clipboard" ? "copy" : "file-plus";
      addMenuItem(menu, to, menuTitle(format, to), icon, () => exportMarks(services, listed, format, to));
    }
  }
  return menu;
}
