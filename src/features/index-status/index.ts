import { Notice, type SettingDefinitionPage } from "obsidian";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import type { Needs } from "../../services/services";
import { indexingText, showProblems } from "../../ui/index-status";
import { folderList } from "../../ui/settings/folder-list";
import { HEADINGS } from "../../ui/settings/headings";
import { indexProblemText } from "../../vault/index-problems";

/** Shows the index's progress and problems, and rebuilds it on demand. */
class IndexStatus extends Feature<"index" | "indexer"> {
  #announced = false;

  override onload(): void {
    const { indexer } = this.services;
    const item = this.addStatusBarItem();
    item.addClass("inkmark-index-status");
    item.hide();
    this.registerDomEvent(item, "click", () => {
      if (indexer.problems.size > 0) showProblems(this.services);
    });
    this.register(indexer.statusChanged.on(() => this.#show(item)));
    this.addCommand({
      id: "rebuild-index",
      name: t("Rebuild index"),
      icon: "refresh-cw",
      callback: () => void this.#rebuild(),
    });
  }

  #show(item: HTMLElement): void {
    const { progress, problems } = this.services.indexer;
    const unindexed = problems.size > 0 ? t("{count} notes not indexed", { count: problems.size }) : "";
    const text = progress ? indexingText(progress) : unindexed;
    if (item.textContent !== text) item.setText(text);
    item.toggle(text !== "");
    item.toggleClass("mod-clickable", problems.size > 0);
    // Phones have no status bar, so the first problem also gets a notice.
    const [first] = problems;
    if (progress || !first || this.#announced) return;
    this.#announced = true;
    const [path, problem] = first;
    const reason = indexProblemText(problem);
    const count = problems.size - 1;
    new Notice(
      count > 0
        ? t("Inkmark could not index “{path}” and {count} other notes: {reason}", { path, count, reason })
        : t("Inkmark could not index “{path}”: {reason}", { path, reason }),
    );
  }

  async #rebuild(): Promise<void> {
    const { indexer, index } = this.services;
    await indexer.rebuild(false);
    if (indexer.progress) return;
    const marks = [...index.notes()].reduce((sum, note) => sum + note.marks.length, 0);
    new Notice(
      t("Indexed {marks} in {notes}.", {
        marks: t("{count} marks", { count: marks }),
        notes: t("{count} notes", { count: index.size }),
      }),
    );
  }
}

function excludedFoldersPage({ app, settings }: Needs<"app" | "settings">, redraw: () => void): SettingDefinitionPage {
  return {
    type: "page",
    name: t("Excluded folders"),
    desc: t("Marks in these folders are drawn, but left out of lists, exports and Dataview."),
    displayValue: () => String(settings.value.index.excludedFolders.length || t("None")),
    items: [
      folderList(app, {
        folders: settings.value.index.excludedFolders,
        emptyState: t("No folder is excluded."),
        onChange(excludedFolders) {
          void settings.update("index", { excludedFolders });
          redraw();
        },
      }),
    ],
  };
}

export const indexStatus: FeatureDefinition = {
  create: (services) => new IndexStatus(services),
  settings: (services, redraw) => [
    { type: "group", heading: HEADINGS.find, items: [excludedFoldersPage(services, redraw)] },
  ],
};
