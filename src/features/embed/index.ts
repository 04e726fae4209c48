import { Notice, type TFile } from "obsidian";
import { folderOf } from "../../core/paths";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { openNote } from "../../ui/open-note";
import { createNewFile } from "../../vault/new-file";
import { isNote } from "../../vault/notes";
import { EmbeddedList, SOURCE_PROPERTY, sourceOf } from "./embedded-list";

class Embed extends Feature<
  "index" | "indexer" | "jobs" | "jumper" | "noteIds" | "styleCopier" | "styleSheet" | "stylesChanged" | "tags"
> {
  readonly #lists = new Set<EmbeddedList>();

  override onload(): void {
    this.services.plugin.registerMarkdownCodeBlockProcessor("inkmark", (source, el, context) => {
      const list = new EmbeddedList(el, source, context.sourcePath, this.services);
      this.#lists.add(list);
      list.register(() => this.#lists.delete(list));
      context.addChild(list);
    });
    this.addCommand({
      id: "create-companion-note",
      name: t("Create companion note listing this note's marks"),
      icon: "list",
      checkCallback: (checking) => {
        const file = this.app.workspace.getActiveFile();
        if (!checking && isNote(file)) void this.#openCompanion(file);
        return isNote(file);
      },
    });
  }

  /** The lists belong to the notes' views, which outlive the plugin. */
  override onunload(): void {
    for (const list of [...this.#lists]) list.unload();
  }

  async #openCompanion(file: TFile): Promise<void> {
    const { app } = this;
    // The name stays English, since an existing companion is found by it, whichever language made it.
    const name = `${file.basename} marks`;
    const link = JSON.stringify(`[[${file.path.replace(/\.md$/, "")}]]`);
    const content = `---\n${SOURCE_PROPERTY}: ${link}\n---\n\n\`\`\`inkmark\nscope: source\ngroup: heading\n\`\`\`\n`;
    try {
      const existing = file.parent?.children
        .filter(isNote)
        .find((other) => other.basename.startsWith(name) && sourceOf(app, other) === file);
      const companion = existing ?? (await createNewFile(app, folderOf(file.path), name, "md", content));
      await openNote(app, companion, { where: "split" });
    } catch (error) {
      new Notice(t("The companion note could not be created: {error}", { error: errorMessage(error) }));
    }
  }
}

export const embed: FeatureDefinition = { create: (services) => new Embed(services) };
