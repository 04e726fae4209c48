import { isInAnyFolder } from "../../../core/paths";
import type { ScopeOptions } from "./options";

/** Whether a note is to get an id automatically. Exclusions beat the scope. */
export function isInScope(path: string, { scope, folders, excludedFolders }: ScopeOptions): boolean {
  return (scope === "vault" || isInAnyFolder(path, folders)) && !isInAnyFolder(path, excludedFolders);
}
