import { Notice } from "obsidian";
import { counted } from "../../core/text/strings";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { indexingText, showProblems } from "../../ui/index-status";
import { folderList } from "../../ui/settings/folder-list";
import { indexProblemText } from "../../vault/index-problems";

/** Shows the index's progress and problems, and rebuilds it on demand. */
class IndexStatus extends Feature {
  #announced = false;

  override onload(): void {
    const { indexer } = this.services;
    const item = this.addStatusBarItem();
    item.addClass("inkmark-index-status");
    item.hide();
    this.registerDomEvent(item, "click", () => indexer.problems.size > 0 && showProblems(this.services));
    this.register(indexer.statusChanged.on(() => this.#show(item)));
    this.addCommand({
      id: "rebuild-index",
      name: "Rebuild index",
      icon: "refresh-cw",
      callback: () => void this.#rebuild(),
    });
  }

  #show(item: HTMLElement): void {
    const { progress, problems } = this.services.indexer;
    const text = progress
      ? indexingText(progress)
      : problems.size > 0
        ? `${counted(problems.size, "note")} not indexed`
        : "";
    if (item.textContent !== text) item.setText(text);
    item.toggle(text !== "");
    item.toggleClass("mod-clickable", problems.size > 0);
    // Phones have no status bar.
    const [first] = problems;
    if (progress || !first || this.#announced) return;
    this.#announced = true;
    new Notice(
      `Inkmark could not index “${first[0]}”${problems.size > 1 ? ` and ${counted(problems.size - 1, "other note")}` : ""}: ${indexProblemText(first[1])}`,
    );
  }

  async #rebuild(): Promise<void> {
    const { indexer, index } = this.services;
    await indexer.rebuild(false);
    if (indexer.progress) return;
    const marks = [...index.notes()].reduce((sum, note) => sum + note.marks.length, 0);
    new Notice(`Indexed ${counted(marks, "mark")} in ${counted(index.size, "note")}.`);
  }
}

export const indexStatus: FeatureDefinition = {
  create: (services) => new IndexStatus(services),
  settings: ({ app, settings }, redraw) => [
    {
      type: "page",
      name: "Excluded folders",
      desc: "Marks in these folders are drawn, but left out of lists, exports and Dataview.",
      displayValue: () => String(settings.value.index.excludedFolders.length || "None"),
      items: [
        folderList(app, {
          folders: settings.value.index.excludedFolders,
          emptyState: "No folder is excluded.",
          onChange(excludedFolders) {
            void settings.update("index", { excludedFolders });
            redraw();
          },
        }),
      ],
    },
  ],
};
