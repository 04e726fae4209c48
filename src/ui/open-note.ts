// The one way to open a note.
import { MarkdownView, Platform, type App, type PaneType, type TFile, type WorkspaceLeaf } from "obsidian";
import { isCanvasPath } from "../core/paths";

export interface OpenOptions {
  /** A new tab, split or window. By default it is the tab that has the note already, or else the current one. */
  where?: PaneType | boolean;
  /** The very tab to show it in, whatever other tab has it. */
  leaf?: WorkspaceLeaf;
  /** Whether the note gets the focus. It does by default. */
  focus?: boolean;
  /** Leaves Reading view. */
  forEditing?: boolean;
}

function leafShowing({ workspace }: App, file: TFile): WorkspaceLeaf | undefined {
  // A hidden tab has no view to ask, but its state names the file.
  const leaves = workspace
    .getLeavesOfType(isCanvasPath(file.path) ? "canvas" : "markdown")
    .filter((leaf) => leaf.getViewState().state?.file === file.path);
  return leaves.find((leaf) => leaf === workspace.getMostRecentLeaf()) ?? leaves[0];
}

/** Shows a note. Returns its view, or null if something other than Obsidian's Markdown view shows it. */
export async function openNote(app: App, file: TFile, options: OpenOptions = {}): Promise<MarkdownView | null> {
  const { workspace } = app;
  const { where = false, focus = true, forEditing = false } = options;
  const existing = where || options.leaf ? undefined : leafShowing(app, file);
  const leaf = existing ?? options.leaf ?? workspace.getLeaf(where);
  if (forEditing) await leaf.openFile(file, { active: focus, state: { mode: "source" } });
  else if (!existing) await leaf.openFile(file, { active: focus });
  await workspace.revealLeaf(leaf);
  // On a phone a drawer covers the note.
  if (focus && Platform.isPhone) {
    for (const drawer of [workspace.leftSplit, workspace.rightSplit]) if (drawer !== leaf.getRoot()) drawer.collapse();
  }
  if (focus) workspace.setActiveLeaf(leaf, { focus: true });
  return leaf.view instanceof MarkdownView ? leaf.view : null;
}
