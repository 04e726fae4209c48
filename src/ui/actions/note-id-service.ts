import type { TFile } from "obsidian";

/** What the note ids feature offers to the others while it is on. */
export interface NoteIdService {
  /** Each note's id, if it has one. */
  idsOf(files: readonly TFile[]): Promise<Map<TFile, string | null>>;
  /** The note's id, after giving it one if need be. Null if that failed, in which case the user has been told. */
  ensureId(file: TFile): Promise<string | null>;
  /** Gives an id to each of these notes that has none, as a job that shows its progress and can be undone. */
  addIds(files: readonly TFile[]): Promise<void>;
  /** An `obsidian://inkmark` link to a note, or to one of its blocks. */
  url(noteId: string, blockId?: string): string;
}
