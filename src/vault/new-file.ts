import { normalizePath, type App, type TFile } from "obsidian";

/** Creates a file under the first name that is free: "Name", "Name 2", and so on. It never overwrites one. */
export async function createNewFile(
  app: App,
  folder: string,
  name: string,
  extension: string,
  content: string | ArrayBuffer,
): Promise<TFile> {
  // Most file systems ignore case, and the vault's own look-up does not.
  const siblings =
    (folder === "" || folder === "/" ? app.vault.getRoot() : app.vault.getFolderByPath(folder))?.children ?? [];
  const taken = new Set(siblings.map((sibling) => sibling.name.toLowerCase()));
  for (let number = 1; ; number++) {
    const fileName = `${name}${number > 1 ? ` ${number}` : ""}.${extension}`;
    if (taken.has(fileName.toLowerCase())) continue;
    const path = normalizePath(`${folder}/${fileName}`);
    return typeof content === "string" ? app.vault.create(path, content) : app.vault.createBinary(path, content);
  }
}
