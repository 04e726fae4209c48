import { MarkdownView, type App, type TFile } from "obsidian";

/** Shows a note, in the tab that already has it if there is one. */
export async function openNote({ workspace }: App, file: TFile): Promise<MarkdownView | null> {
  // A hidden tab has no view to ask, but its state names the file.
  const open = workspace.getLeavesOfType("markdown").find((leaf) => leaf.getViewState().state?.file === file.path);
  const leaf = open ?? workspace.getLeaf(false);
  if (open) await workspace.revealLeaf(open);
  await leaf.openFile(file, { active: true });
  return leaf.view instanceof MarkdownView ? leaf.view : null;
}
