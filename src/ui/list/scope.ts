import { folderOf, isInFolder } from "../../core/paths";
import type { Scope } from "./mark-list";

export const SCOPES = { note: "This note", folder: "This folder", vault: "Whole vault" } as const;
export type ScopeName = keyof typeof SCOPES;

/** The notes around the one at `path`. With no note, only the whole vault holds any. */
export function scopeAround(name: ScopeName, path: string | null): Scope {
  if (name === "vault") return { key: "vault", covers: () => true };
  if (path === null) return { key: "nothing", covers: () => false };
  if (name === "note") return { key: `note:${path}`, covers: (other) => other === path };
  const folder = folderOf(path);
  return { key: `folder:${folder}`, covers: folder === "" ? () => true : (other) => isInFolder(other, folder) };
}
