import { Notice, parseYaml, stringifyYaml, type TFile } from "obsidian";
import { folderOf } from "../../core/paths";
import { frontmatterRange, UNLISTED_PROPERTY } from "../../core/syntax/frontmatter";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { openNote } from "../../ui/open-note";
import { createNewFile } from "../../vault/new-file";
import { isNote, readNote } from "../../vault/notes";
import { withThreadsAsFootnotes } from "./model/footnoted";

const FENCE = "---";

/** Null if they are not valid. */
function readProperties(yaml: string): object | null {
  try {
    const properties: unknown = parseYaml(yaml) ?? {};
    return typeof properties === "object" && !Array.isArray(properties) ? properties : null;
  } catch {
    return null;
  }
}

/** Writes a copy of a note beside it, in which each thread is a footnote. */
class ExportNote extends Feature {
  override onload(): void {
    this.addCommand({
      id: "export-note-with-footnotes",
      name: t("Export note with its comments as footnotes"),
      icon: "file-output",
      checkCallback: (checking) => {
        const file = this.app.workspace.getActiveFile();
        if (!checking && isNote(file)) void this.#export(file);
        return isNote(file);
      },
    });
  }

  async #export(file: TFile): Promise<void> {
    const { app } = this;
    try {
      const { text, count } = withThreadsAsFootnotes(await readNote(app, file));
      if (count === 0) {
        new Notice(t("This note has no comments to turn into footnotes."));
        return;
      }
      const name = t("{name} with footnotes", { name: file.basename });
      const copy = await createNewFile(app, folderOf(file.path), name, "md", this.#withCopiedProperties(text));
      new Notice(t("Exported {count} threads as footnotes to “{path}”.", { count, path: copy.path }));
      await openNote(app, copy, { where: "tab" });
    } catch (error) {
      new Notice(t("The export could not be saved: {error}", { error: errorMessage(error) }));
    }
  }

  /** The copy does not get the note's id or aliases, or links to the note could lead to the copy. */
  #withCopiedProperties(text: string): string {
    const range = frontmatterRange(text);
    const properties = range ? readProperties(text.slice(range.from + FENCE.length, range.to - FENCE.length)) : {};
    if (!properties) return text;
    const dropped = [this.settings.noteIds.property.toLowerCase(), "aliases", "alias", UNLISTED_PROPERTY];
    const kept = Object.entries(properties).filter(([name]) => !dropped.includes(name.toLowerCase()));
    if (!this.settings.export.listExportedNotes) kept.push([UNLISTED_PROPERTY, true]);
    const body = range ? text.slice(range.to) : `\n${text}`;
    return kept.length > 0 ? `${FENCE}\n${stringifyYaml(Object.fromEntries(kept))}${FENCE}${body}` : body;
  }
}

export const exportNote: FeatureDefinition = { create: (services) => new ExportNote(services) };
