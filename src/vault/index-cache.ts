import type { App, FileStats } from "obsidian";
import type { IndexedNote } from "../core/index/indexed-note";
import type { Steps } from "../core/steps";
import { hash } from "../core/text/strings";
import { notesInRecord, recordOf, type CachedNote } from "./cache-record";
import type { Pacer } from "./pacer";

/** Notes are stored in this many records: few enough to read quickly, each small enough not to stall the app. */
const SHARDS = 256;
/** A read hands over its records in one task, so it asks for those of about this many notes. */
const NOTES_PER_READ = 2500;
const STORE = "shards";
const ID_KEY = "inkmark-cache-id";
const OPEN_TIMEOUT_MS = 2000;

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("IndexedDB failed."));
  });
}

async function readRecords(database: IDBDatabase, first: number, count: number): Promise<unknown[]> {
  try {
    const range = IDBKeyRange.bound(first, first + count - 1);
    return await settled<unknown[]>(database.transaction(STORE).objectStore(STORE).getAll(range));
  } catch {
    // Closed or damaged. These records' notes are read again.
    return [];
  }
}

const shardOf = (path: string): number => hash(path) & (SHARDS - 1);

/** The index as of the last session, on this device. It is disposable: every failure only means that notes are read again. */
export class IndexCache {
  readonly #shards = Array.from({ length: SHARDS }, () => new Map<string, CachedNote>());
  readonly #dirty = new Set<number>();
  #database: Promise<IDBDatabase | null> | null = null;
  #version = "";
  #writing = Promise.resolve();

  constructor(
    private readonly app: App,
    private readonly pacer: Pacer,
  ) {}

  /** Starts afresh with what is stored for this version of the parser and rules. */
  async load(version: string, noteCount: number, isCurrent: () => boolean): Promise<void> {
    this.#version = version;
    this.#dirty.clear();
    for (const shard of this.#shards) shard.clear();
    const isFirstUse = this.app.loadLocalStorage(ID_KEY) === null;
    this.#database ??= this.#open();
    // Making a database takes a while, and there would be nothing in it.
    if (isFirstUse) return;
    const database = await this.#database;
    if (!database) return;
    if (!database.objectStoreNames.contains(STORE)) {
      // The database is damaged. With its name forgotten, the next start makes a new one.
      this.app.saveLocalStorage(ID_KEY, null);
      return;
    }
    const perRead = Math.ceil(SHARDS / Math.max(1, noteCount / NOTES_PER_READ));
    let reading = readRecords(database, 0, perRead);
    for (let first = 0; first < SHARDS && isCurrent(); first += perRead) {
      const records = await reading;
      // The next records are on their way while these are unpacked.
      if (first + perRead < SHARDS) reading = readRecords(database, first + perRead, perRead);
      await this.pacer.run(this.#restore(records), isCurrent);
    }
  }

  get(path: string, { size, mtime }: FileStats): IndexedNote | undefined {
    const cached = this.#shards[shardOf(path)]!.get(path);
    return cached?.size === size && cached.note.mtime === mtime ? cached.note : undefined;
  }

  set(cached: CachedNote): void {
    const index = shardOf(cached.note.path);
    this.#shards[index]!.set(cached.note.path, cached);
    this.#dirty.add(index);
  }

  delete(path: string): void {
    const index = shardOf(path);
    if (this.#shards[index]!.delete(path)) this.#dirty.add(index);
  }

  /** Forgets the notes that fail the test. */
  *retain(keep: (path: string) => boolean): Steps {
    for (const shard of this.#shards) {
      for (const path of shard.keys()) if (!keep(path)) this.delete(path);
      yield;
    }
  }

  /** Writes what changed, in slices, after any earlier call has finished. */
  flush(): Promise<void> {
    this.#writing = this.#writing.then(() => this.#write());
    return this.#writing;
  }

  close(): void {
    void this.#database?.then((database) => database?.close());
    this.#database = Promise.resolve(null);
  }

  async #write(): Promise<void> {
    const database = await this.#database;
    try {
      for (const index of this.#dirty) {
        if (!database) return;
        this.#dirty.delete(index);
        const notes = [...this.#shards[index]!.values()];
        const record = await this.pacer.run(recordOf(notes, this.#version), () => true);
        await settled(database.transaction(STORE, "readwrite").objectStore(STORE).put(record, index));
      }
    } catch {
      // Full or closed. What is missing is read from the notes next time.
    }
  }

  *#restore(records: readonly unknown[]): Steps {
    for (const record of records) {
      const notes = yield* notesInRecord(record, this.#version);
      for (const cached of notes) {
        const { path } = cached.note;
        const shard = this.#shards[shardOf(path)]!;
        if (!shard.has(path)) shard.set(path, cached);
      }
      yield;
    }
  }

  async #open(): Promise<IDBDatabase | null> {
    let timer = 0;
    try {
      const request = indexedDB.open(this.#name(), 1);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      const late = new Promise<null>((resolve) => {
        timer = window.setTimeout(() => resolve(null), OPEN_TIMEOUT_MS);
      });
      const database = await Promise.race([settled(request), late]);
      if (database) database.onversionchange = () => database.close();
      return database;
    } catch {
      this.app.saveLocalStorage(ID_KEY, null);
      return null;
    } finally {
      window.clearTimeout(timer);
    }
  }

  /** Vaults on one device share IndexedDB but not this local storage, so a name kept there tells them apart. */
  #name(): string {
    const stored: unknown = this.app.loadLocalStorage(ID_KEY);
    const id = typeof stored === "string" ? stored : crypto.getRandomValues(new Uint32Array(2)).join("-");
    if (id !== stored) this.app.saveLocalStorage(ID_KEY, id);
    return `inkmark-${id}`;
  }
}
