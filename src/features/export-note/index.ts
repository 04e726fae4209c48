import { Notice, parseYaml, stringifyYaml, type TFile } from "obsidian";
import { cleanText } from "../../core/clean/clean-text";
import { folderOf } from "../../core/paths";
import { frontmatterRange, UNLISTED_PROPERTY } from "../../core/syntax/frontmatter";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { hullOf, isEmpty, overlaps } from "../../core/text/ranges";
import { rangeOf } from "../../core/text/selections";
import type { Range } from "../../core/text/ranges";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { copyText } from "../../ui/clipboard";
import { openNote } from "../../ui/open-note";
import { createNewFile } from "../../vault/new-file";
import { isNote, readNote } from "../../vault/notes";
import { askHowToClean } from "./clean-dialog";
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

/** Null, with a notice, if some marks of the note cannot be read. They would stay in the copy. */
function readable(text: string): NoteSyntax | null {
  const syntax = new NoteSyntax(text);
  if (syntax.problem) new Notice(t("This note is too long or too deeply nested to be cleaned for certain."));
  return syntax.problem ? null : syntax;
}

const COPY_CLEAN = t("Copy clean text");
const EXPORT_CLEAN = t("Export clean copy");

/** Makes copies of a note for readers who have no Inkmark: without its comments, or with them as footnotes. */
class ExportNote extends Feature<"marking"> {
  override onload(): void {
    const add = (id: string, name: string, icon: string, run: (file: TFile) => Promise<void>): void =>
      this.addCommand({
        ...{ id, name, icon },
        checkCallback: (checking) => {
          const file = this.app.workspace.getActiveFile();
          const failed = (error: unknown): unknown =>
            new Notice(t("The export could not be saved: {error}", { error: errorMessage(error) }));
          if (!checking && isNote(file)) void run(file).catch(failed);
          return isNote(file);
        },
      });
    add("copy-clean-text", COPY_CLEAN, "copy", (file) => this.#copyClean(file));
    add("export-clean-copy", EXPORT_CLEAN, "file-check", (file) => this.#exportClean(file));
    add("export-note-with-footnotes", t("Export note with its comments as footnotes"), "file-output", (file) =>
      this.#exportWithFootnotes(file),
    );
  }

  /** What is selected, or else the note without its properties. Null if a selection cannot be found in the note. */
  async #toCopy(file: TFile): Promise<{ text: string; ranges: Range[] } | null> {
    const { marking } = this.services;
    const place = marking.selected ? await marking.readingPlace(marking.selected) : marking.activeEditorPlace();
    if (marking.selected && !place) return null;
    const selected = place?.selections.map(rangeOf).filter((range) => !isEmpty(range)) ?? [];
    if (place && selected.length > 0) return { text: place.text, ranges: place.editor ? selected : [hullOf(selected)] };
    const text = await readNote(this.app, file);
    const start = frontmatterRange(text)?.to ?? 0;
    return { text, ranges: [{ from: start + /^\n*/.exec(text.slice(start))![0].length, to: text.length }] };
  }

  async #copyClean(file: TFile): Promise<void> {
    const source = await this.#toCopy(file);
    if (!source) return;
    const syntax = readable(source.text);
    const marks = syntax?.marks.filter((mark) => source.ranges.some((range) => overlaps(range, mark)));
    const options = marks && (await askHowToClean(this.app, COPY_CLEAN, t("Copy"), marks));
    if (!syntax || !options) return;
    await copyText(
      source.ranges.map((range) => cleanText(syntax, options, range)).join("\n"),
      t("Copied the clean text."),
    );
  }

  async #exportClean(file: TFile): Promise<void> {
    const syntax = readable(await readNote(this.app, file));
    const options = syntax && (await askHowToClean(this.app, EXPORT_CLEAN, t("Export"), syntax.marks));
    if (!syntax || !options) return;
    const text = this.#withCopiedProperties(cleanText(syntax, options), options.keepsHighlights);
    const { path } = await this.#saveBeside(file, t("{name} (clean)", { name: file.basename }), text);
    new Notice(t("Exported a clean copy to “{path}”.", { path }));
  }

  async #exportWithFootnotes(file: TFile): Promise<void> {
    const { text, count } = withThreadsAsFootnotes(await readNote(this.app, file));
    if (count === 0) {
      new Notice(t("This note has no comments to turn into footnotes."));
      return;
    }
    const name = t("{name} with footnotes", { name: file.basename });
    const { path } = await this.#saveBeside(file, name, this.#withCopiedProperties(text, true));
    new Notice(t("Exported {count} threads as footnotes to “{path}”.", { count, path }));
  }

  async #saveBeside(file: TFile, name: string, text: string): Promise<TFile> {
    const copy = await createNewFile(this.app, folderOf(file.path), name, "md", text);
    await openNote(this.app, copy, { where: "tab" });
    return copy;
  }

  /** The copy does not get the note's id or aliases, or links to the note could lead to the copy. */
  #withCopiedProperties(text: string, hasMarks: boolean): string {
    const range = frontmatterRange(text);
    const properties = range ? readProperties(text.slice(range.from + FENCE.length, range.to - FENCE.length)) : {};
    if (!properties) return text;
    const dropped = [this.settings.noteIds.property.toLowerCase(), "aliases", "alias", UNLISTED_PROPERTY];
    const kept = Object.entries(properties).filter(([name]) => !dropped.includes(name.toLowerCase()));
    if (hasMarks && !this.settings.export.listExportedNotes) kept.push([UNLISTED_PROPERTY, true]);
    const body = range ? text.slice(range.to) : `\n${text}`;
    return kept.length > 0 ? `${FENCE}\n${stringifyYaml(Object.fromEntries(kept))}${FENCE}${body}` : body.slice(1);
  }
}

export const exportNote: FeatureDefinition = { create: (services) => new ExportNote(services) };
