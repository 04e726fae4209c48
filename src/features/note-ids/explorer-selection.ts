// Obsidian has no public way to ask what is selected in the file explorer. This is the only file that looks inside it.
import { TAbstractFile, type App, type View } from "obsidian";

interface ExplorerView extends View {
  tree?: { selectedDoms?: unknown };
}

export function explorerSelection(app: App): TAbstractFile[] {
  return app.workspace
    .getLeavesOfType("file-explorer")
    .flatMap(({ view }) => selectedIn(app, view))
    .filter((file) => file instanceof TAbstractFile);
}

function selectedIn(app: App, view: ExplorerView): unknown[] {
  // The tree comes first, since rows that are scrolled out of sight may be missing from the page.
  const rows = view.tree?.selectedDoms;
  if (rows instanceof Set) return [...(rows as Set<{ file?: unknown } | null>)].map((row) => row?.file);
  const selected = view.containerEl.findAll(".is-selected[data-path]");
  return selected.map((el) => app.vault.getAbstractFileByPath(el.dataset.path ?? ""));
}
