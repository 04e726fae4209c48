// Reads the files in which other plugins keep comments. They may hold keys too, so no message ever quotes one.
import { isRefusal } from "../../../core/refusal";
import { readJson } from "../../../core/text/json";
import { t } from "../../../i18n";
import type { ForeignThread, StoreContents } from "./foreign";
import { HINOTE_FOLDERS, HINOTE_HIGHLIGHTS, HINOTE_MAPPING, HiNoteReader } from "./hinote";
import { readSideNote, SIDE_NOTE_FOLDER } from "./side-note";
import { readSidebarHighlights, SIDEBAR_HIGHLIGHTS_FOLDER } from "./sidebar-highlights";

/** The part of the vault's adapter that is needed. It has no way to write. */
export interface StoreDisk {
  exists(path: string): Promise<boolean>;
  list(folder: string): Promise<{ files: string[] }>;
  readBinary(path: string): Promise<ArrayBuffer>;
}

export interface DamagedFile {
  path: string;
  reason: string;
}

export interface Stores {
  threads: ForeignThread[];
  damaged: DamagedFile[];
}

type StoreReader = (data: unknown, path: string) => StoreContents;

async function readStore(disk: StoreDisk, path: string, read: StoreReader, into: Stores): Promise<void> {
  if (!(await disk.exists(path))) return;
  const json = readJson(new Uint8Array(await disk.readBinary(path)));
  // The parser's own message quotes the text around the fault.
  if (isRefusal(json)) {
    into.damaged.push({ path, reason: t("It is damaged: it is not valid JSON in UTF-8 or UTF-16.") });
    return;
  }
  const { threads, isDamaged } = read(json.data, path);
  for (const thread of threads) into.threads.push(thread);
  if (isDamaged)
    into.damaged.push({ path, reason: t("Some of it is not as its plugin writes it. The rest was read.") });
}

export async function readStores(disk: StoreDisk, configDir: string, notePaths: readonly string[]): Promise<Stores> {
  const stores: Stores = { threads: [], damaged: [] };
  const unreadable = (path: string): void => {
    stores.damaged.push({ path, reason: t("It could not be read.") });
  };
  const read = (path: string, reader: StoreReader): Promise<void> =>
    readStore(disk, path, reader, stores).catch(() => unreadable(path));
  const dataOf = (folder: string): string => `${configDir}/plugins/${folder}/data.json`;

  const hiNote = new HiNoteReader(notePaths);
  await read(HINOTE_MAPPING, (data) => hiNote.readMapping(data));
  try {
    const files = (await disk.exists(HINOTE_HIGHLIGHTS)) ? (await disk.list(HINOTE_HIGHLIGHTS)).files : [];
    // macOS puts a `._` file beside each one on some disks.
    for (const path of files.filter((file) => file.endsWith(".json") && !file.includes("/._")).sort())
      await read(path, (data) => hiNote.readHighlights(data, path));
  } catch {
    unreadable(HINOTE_HIGHLIGHTS);
  }
  for (const folder of HINOTE_FOLDERS) await read(dataOf(folder), (data, path) => hiNote.readSettings(data, path));
  await read(dataOf(SIDEBAR_HIGHLIGHTS_FOLDER), readSidebarHighlights);
  await read(dataOf(SIDE_NOTE_FOLDER), readSideNote);
  return stores;
}
