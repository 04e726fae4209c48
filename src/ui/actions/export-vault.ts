import type { App, TFile } from "obsidian";
import { fromFolderOf, relinkByPath } from "../../core/export/links";
import type { ExportVault } from "../../core/export/markdown-writer";
import { needsSource } from "../../core/export/source-note";
import type { IndexedMark } from "../../core/index/indexed-note";
import { readNote } from "../../vault/notes";

function linkedFile(app: App, path: string, notePath: string): TFile | null {
  if (path === "") return app.vault.getFileByPath(notePath);
  const beside = fromFolderOf(notePath, path);
  const exact = app.vault.getFileByPath(beside) ?? app.vault.getFileByPath(`${beside}.md`);
  const found = app.metadataCache.getFirstLinkpathDest(path, notePath);
  return /^\.\.?\//.test(path) ? (exact ?? found) : (found ?? exact);
}

/** Reads what a Markdown export of these marks needs, and says which notes could not be read. */
export async function vaultForExport(
  app: App,
  marks: readonly IndexedMark[],
  withContext: boolean,
): Promise<ExportVault & { unread: string[] }> {
  const texts = new Map<string, string>();
  const unread: string[] = [];
  for (const path of new Set(marks.filter((mark) => withContext || needsSource(mark)).map((mark) => mark.note.path))) {
    const file = app.vault.getFileByPath(path);
    const text = file && (await readNote(app, file).catch(() => null));
    if (text === null) unread.push(path);
    else texts.set(path, text);
  }
  const nameCounts = new Map<string, number>();
  for (const { name } of app.vault.getFiles())
    nameCounts.set(name.toLowerCase(), (nameCounts.get(name.toLowerCase()) ?? 0) + 1);

  // Copied text may be pasted anywhere, and only a unique name or a whole path means the same in every folder.
  const relink = (path: string, notePath: string): string => {
    const file = linkedFile(app, path, notePath);
    if (!file) return relinkByPath(notePath)(path);
    const isBareName = !path.includes("/") && nameCounts.get(file.name.toLowerCase()) === 1;
    return isBareName ? path || file.name : file.path;
  };
  return { unread, textOf: (path) => texts.get(path), relinkFrom: (notePath) => (path) => relink(path, notePath) };
}
