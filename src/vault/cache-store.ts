// The IndexedDB database that holds the cache's records, one for each vault on each device.
import type { App } from "obsidian";
import type { CacheRecord } from "./cache-record";

/** Notes are stored in this many records: few enough to read quickly, each small enough not to stall the app. */
export const SHARDS = 256;
/** A read hands over all its records in one task. */
const SHARDS_PER_READ = 16;
const STORE = "shards";
const ID_KEY = "inkmark-cache-id";
const OPEN_TIMEOUT_MS = 2000;

/** The browser makes the records only when `result` is read. If that waits until they are unpacked, they die young. */
export type RecordBatch = Pick<IDBRequest<unknown[]>, "result">;

const NO_RECORDS: RecordBatch = { result: [] };

function settled<T>(request: IDBRequest<T>): Promise<IDBRequest<T>> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request);
    request.onerror = () => reject(request.error ?? new Error("IndexedDB failed."));
  });
}

export class CacheStore {
  #database: Promise<IDBDatabase | null> | null = null;

  constructor(private readonly app: App) {}

  /** Asks for every record. They come in batches, so that one can be unpacked while the next are on their way. */
  read(): Promise<RecordBatch>[] {
    // Making a database takes a while, and there would be nothing in it.
    if (this.app.loadLocalStorage(ID_KEY) === null) return [];
    return Array.from({ length: SHARDS / SHARDS_PER_READ }, (_, batch) => this.#readFrom(batch * SHARDS_PER_READ));
  }

  /** Rejects if the database is full, closed or not to be had. */
  async write(shard: number, record: CacheRecord): Promise<void> {
    const database = await this.#opened();
    if (!database) throw new Error("IndexedDB is not available.");
    await settled(database.transaction(STORE, "readwrite").objectStore(STORE).put(record, shard));
  }

  close(): void {
    void this.#database?.then((database) => database?.close());
    this.#database = Promise.resolve(null);
  }

  async #readFrom(first: number): Promise<RecordBatch> {
    const database = await this.#opened();
    if (!database) return NO_RECORDS;
    try {
      const range = IDBKeyRange.bound(first, first + SHARDS_PER_READ - 1);
      return await settled<unknown[]>(database.transaction(STORE).objectStore(STORE).getAll(range));
    } catch {
      // Closed or damaged. These records' notes are read again.
      return NO_RECORDS;
    }
  }

  #opened(): Promise<IDBDatabase | null> {
    this.#database ??= this.#open();
    return this.#database;
  }

  async #open(): Promise<IDBDatabase | null> {
    let timer = 0;
    try {
      const request = indexedDB.open(this.#name(), 1);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      const late = new Promise<null>((resolve) => {
        timer = window.setTimeout(() => resolve(null), OPEN_TIMEOUT_MS);
      });
      const database = (await Promise.race([settled(request), late]))?.result;
      if (!database) return null;
      database.onversionchange = () => database.close();
      // The database is damaged. With its name forgotten, the next start makes a new one.
      if (!database.objectStoreNames.contains(STORE)) this.app.saveLocalStorage(ID_KEY, null);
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
