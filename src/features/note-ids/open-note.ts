import type { App, TFile } from "obsidian";

/** Shows a note, in the tab that already has it if there is one. `line` is 0-based. */
export async function openNote({ workspace }: App, file: TFile, line?: number): Promise<void> {
  // A hidden tab has no view to ask, but its state names the file.
  const open = workspace.getLeavesOfType("markdown").find((leaf) => leaf.getViewState().state?.file === file.path);
  const leaf = open ?? workspace.getLeaf(false);
  if (open) await workspace.revealLeaf(open);
  await leaf.openFile(file, { active: true, eState: line === undefined ? undefined : { line } });
}
