import { isInFolder } from "../../../core/paths";
import type { ScopeOptions } from "./options";

/** A blank entry is no folder, although "/" is the whole vault. */
export function isInAny(path: string, folders: readonly string[]): boolean {
  return folders.some((folder) => folder.trim() !== "" && isInFolder(path, folder.trim()));
}

/** Whether a note is to get an id automatically. Exclusions beat the scope. */
export function isInScope(path: string, { scope, folders, excludedFolders }: ScopeOptions): boolean {
  return (scope === "vault" || isInAny(path, folders)) && !isInAny(path, excludedFolders);
}
