// HiNote keeps one file for each note under `.hinote/`. Up to 0.4 it kept everything in its `data.json`, beside its AI keys.
import { countOf, ShapeCheck, vaultPath, type Fields, type ForeignThread, type StoreContents } from "./foreign";

export const HINOTE_HIGHLIGHTS = ".hinote/highlights";
export const HINOTE_MAPPING = ".hinote/metadata/file-mapping.json";
/** The plugin has had three ids. The newest comes first. */
export const HINOTE_FOLDERS = ["hi-note", "highlight-comment", "obsidian-comment"];

/** The name of the file that holds a note's comments. `a b.md`, `A_B.md` and `a/b.md` share one. */
export function hiNoteFileName(path: string): string {
  const name = path.replace(/[/\\:*?"<>|]/g, "_").replace(/\s+/g, "_");
  return `${name.toLowerCase()}.json`;
}

type Whereabouts = Pick<ForeignThread, "store" | "paths" | "opened">;

/** Reads one vault's files, the newest first. A comment that was carried from an older file into a newer one counts once. */
export class HiNoteReader {
  readonly #notesByFile = new Map<string, string[]>();
  readonly #openedByFile = new Map<string, string[]>();
  /** The file in which each comment was first met. */
  readonly #storesByComment = new Map<string, string>();

  constructor(notePaths: readonly string[]) {
    for (const path of notePaths) addTo(this.#notesByFile, hiNoteFileName(path), path);
  }

  /** The mapping may be lost or wrong, so it only adds to the names that are worked out from the notes. */
  readMapping(data: unknown): StoreContents {
    const check = new ShapeCheck();
    for (const [path, name] of Object.entries(check.fields(check.fields(data).mapping)))
      addTo(this.#openedByFile, check.text(name), vaultPath(path));
    return { threads: [], isDamaged: check.isDamaged };
  }

  readHighlights(data: unknown, store: string): StoreContents {
    const check = new ShapeCheck();
    const name = store.slice(store.lastIndexOf("/") + 1).normalize();
    const opened = this.#openedByFile.get(name) ?? [];
    const paths = [...new Set([...opened, ...(this.#notesByFile.get(name) ?? [])])];
    const { highlights } = check.fields(data);
    const threads = check.records(highlights).map((record) => this.#threadOf(record, { store, paths, opened }, check));
    return { threads, isDamaged: check.isDamaged || highlights === undefined };
  }

  /** Only the two keys that hold comments are looked at. */
  readSettings(data: unknown, store: string): StoreContents {
    const check = new ShapeCheck();
    const { comments, fileComments } = check.fields(data);
    const threads: ForeignThread[] = [];
    for (const [path, records] of Object.entries(check.fields(comments))) {
      for (const record of check.records(records))
        threads.push(this.#threadOf(record, { store, paths: [vaultPath(path)] }, check));
    }
    for (const [path, onNote] of Object.entries(check.fields(fileComments)))
      threads.push(this.#threadOf({ isVirtual: true, comments: onNote }, { store, paths: [vaultPath(path)] }, check));
    return { threads, isDamaged: check.isDamaged };
  }

  #threadOf(record: Fields, whereabouts: Whereabouts, check: ShapeCheck): ForeignThread {
    const isOnNote = record.isVirtual === true;
    const text = isOnNote ? "" : check.text(record.text);
    const entries = check.records(record.comments).flatMap(({ id, content, created, createdAt }) => {
      const time = created ?? createdAt;
      const isCopy = typeof id === "string" && this.#isCopy(JSON.stringify([id, time, text.trim()]), whereabouts.store);
      return isCopy ? [] : check.entries(content, time);
    });
    const anchor = isOnNote ? "note" : "highlight";
    // HiNote has no way to choose a colour: the one that it stores is its default, or was read from the note.
    return { plugin: "HiNote", ...whereabouts, anchor, text, position: countOf(record.position), entries, color: null };
  }

  #isCopy(comment: string, store: string): boolean {
    const first = this.#storesByComment.get(comment) ?? store;
    this.#storesByComment.set(comment, first);
    return first !== store && !store.startsWith(HINOTE_HIGHLIGHTS);
  }
}

function addTo(paths: Map<string, string[]>, name: string, path: string): void {
  const key = name.normalize();
  paths.set(key, [...(paths.get(key) ?? []), path]);
}
