import type { App, FileStats } from "obsidian";
import type { IndexedNote } from "../core/index/indexed-note";
import type { Steps } from "../core/steps";
import { hash } from "../core/text/strings";
import { notesInRecord, recordOf, type CachedNote } from "./cache-record";
import { CacheStore, SHARDS, type RecordBatch } from "./cache-store";
import type { Pacer } from "./pacer";

const shardOf = (path: string): number => hash(path) & (SHARDS - 1);

/** The index as of the last session, on this device. It is disposable: every failure only means that notes are read again. */
export class IndexCache {
  readonly #shards = Array.from({ length: SHARDS }, () => new Map<string, CachedNote>());
  readonly #dirty = new Set<number>();
  readonly #store: CacheStore;
  #fetched: Promise<RecordBatch>[] | null = null;
  #version = "";
  #writing = Promise.resolve();

  constructor(
    app: App,
    private readonly pacer: Pacer,
  ) {
    this.#store = new CacheStore(app);
  }

  /** Asks for what the next `load` will need. */
  fetchAhead(): void {
    this.#fetched ??= this.#store.read();
  }

  /** Starts afresh with what is stored for this version of the parser and rules. */
  async load(version: string, isCurrent: () => boolean): Promise<void> {
    this.#version = version;
    this.#dirty.clear();
    for (const shard of this.#shards) shard.clear();
    const batches = this.#fetched ?? this.#store.read();
    this.#fetched = null;
    // Each batch is let go once it is unpacked.
    while (batches.length > 0 && isCurrent()) await this.pacer.run(this.#restore(await batches.shift()!), isCurrent);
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
    this.#fetched = null;
    this.#store.close();
  }

  async #write(): Promise<void> {
    try {
      for (const index of this.#dirty) {
        this.#dirty.delete(index);
        const notes = [...this.#shards[index]!.values()];
        const record = await this.pacer.run(recordOf(notes, this.#version), () => true);
        await this.#store.write(index, record!);
      }
    } catch {
      // Full or closed. What is missing is read from the notes next time.
    }
  }

  *#restore(batch: RecordBatch): Steps {
    // A batch that the browser cannot read back may be no array.
    const records: unknown[] = Array.isArray(batch.result) ? batch.result : [];
    for (const record of records) {
      const notes = yield* notesInRecord(record, this.#version);
      yield;
      if (notes.length === 0) continue;
      const shard = this.#shards[shardOf(notes[0]!.note.path)]!;
      // A note that has been read meanwhile keeps its newer entry.
      for (const cached of notes) if (!shard.has(cached.note.path)) shard.set(cached.note.path, cached);
    }
  }
}
