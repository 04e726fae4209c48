import { folderOf, isInFolder } from "../../core/paths";
import { t } from "../../i18n";

export const SCOPES = { note: t("This note"), folder: t("This folder"), vault: t("Whole vault") } as const;
export type ScopeName = keyof typeof SCOPES;

/** Which notes a list covers. Two scopes with the same key cover the same notes. */
export interface ListScope {
  key: string;
  covers(path: string): boolean;
  isOneNote?: boolean;
}

/** The scope that holds no notes, as when none is open. */
export const NO_NOTES: ListScope = { key: "nothing", covers: () => false };

/** The notes around the one at `path`. With no note, only the whole vault holds any. */
export function scopeAround(name: ScopeName, path: string | null): ListScope {
  if (name === "vault") return { key: "vault", covers: () => true };
  if (path === null) return NO_NOTES;
  if (name === "note") return { key: `note:${path}`, covers: (other) => other === path, isOneNote: true };
  const folder = folderOf(path);
  return { key: `folder:${folder}`, covers: folder === "" ? () => true : (other) => isInFolder(other, folder) };
}
