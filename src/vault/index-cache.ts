import type { App, FileStats } from "obsidian";
import { buildNote, type IndexedNote, type StoredMark } from "../core/index/indexed-note";
import type { Steps } from "../core/steps";
import type { MarkKind } from "../core/syntax/types";
import { hash } from "../core/text/strings";
import type { Pacer } from "./pacer";

/** Notes are stored in this many records: few enough to read quickly, each small enough not to stall the app. */
const SHARDS = 256;
/** Records are parsed one at a time, so reading more at once would only hold more memory. */
const PARALLEL_READS = 4;
const STORE = "shards";
const ID_KEY = "inkmark-cache-id";
const OPEN_TIMEOUT_MS = 2000;
const MARKS_PER_STEP = 1000;
const CHARACTERS_PER_STEP = 300_000;
/** Makes the checksum depend on the order of the parts. */
const CHECKSUM_MULTIPLIER = 31;

/** Only a note's own text and fixed ids are stored, never translated text, so the cache suits every language. */
type PackedMark = [
  kind: MarkKind,
  text: string,
  id: string | null,
  color: string | null,
  comments: string[],
  line: number,
  column: number,
  plain: string | 0,
  heading: string | null,
  context: number,
  derived: boolean,
  group: string | null,
  blockId: string | null,
  quotation: string | null,
  headingRepeat: number,
  replacement: string | null,
];

type PackedNote = [path: string, size: number, mtime: number, hash: number, marks: PackedMark[]];

/** Tuples take half the room of objects, and half the time to write and read. `plain` is 0 where it equals `text`. */
function pack(mark: StoredMark): PackedMark {
  const { kind, text, id, color, comments, line, column, plain, heading, context, derived, group, blockId } = mark;
  return [
    kind,
    text,
    id,
    color,
    comments,
    line,
    column,
    plain === text ? 0 : plain,
    heading,
    context,
    derived,
    group,
    blockId,
    mark.quotation,
    mark.headingRepeat,
    mark.replacement,
  ];
}

function unpack(packed: PackedMark): StoredMark {
  const [
    kind,
    text,
    id,
    color,
    comments,
    line,
    column,
    plain,
    heading,
    context,
    derived,
    group,
    blockId,
    quotation,
    headingRepeat,
    replacement,
  ] = packed;
  return {
    kind,
    text,
    id,
    color,
    comments,
    line,
    column,
    plain: plain === 0 ? text : plain,
    heading,
    context,
    derived,
    group,
    blockId,
    quotation,
    headingRepeat,
    replacement,
  };
}

interface Shard {
  version: string;
  json: string;
  /** Of `json`. A record that does not match is ignored. */
  checksum: number;
}

export interface CachedNote {
  size: number;
  note: IndexedNote;
}

/** The JSON of a `PackedNote`, made in parts. */
function* entryJson({ size, note: { path, mtime, hash, marks } }: CachedNote): Steps<string> {
  const items = (values: unknown[]): string => JSON.stringify(values).slice(1, -1);
  const parts: string[] = [];
  for (let at = 0; at < marks.length; at += MARKS_PER_STEP) {
    if (at > 0) yield;
    parts.push(items(marks.slice(at, at + MARKS_PER_STEP).map(pack)));
  }
  return `[${items([path, size, mtime, hash])},[${parts.join()}]]`;
}

function* checksumOf(json: string): Steps<number> {
  let sum = 0;
  for (let at = 0; at < json.length; at += CHARACTERS_PER_STEP) {
    if (at > 0) yield;
    sum = (Math.imul(sum, CHECKSUM_MULTIPLIER) + hash(json, at, Math.min(json.length, at + CHARACTERS_PER_STEP))) | 0;
  }
  return sum;
}

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("IndexedDB failed."));
  });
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
  async load(version: string, isCurrent: () => boolean): Promise<void> {
    this.#version = version;
    this.#dirty.clear();
    for (const shard of this.#shards) shard.clear();
    this.#database ??= this.#open();
    const database = await this.#database;
    if (!database) return;
    if (!database.objectStoreNames.contains(STORE)) {
      // The database is damaged. With its name forgotten, the next start makes a new one.
      this.app.saveLocalStorage(ID_KEY, null);
      return;
    }
    const queue = this.#shards.keys();
    const read = async (): Promise<void> => {
      for (const index of queue) {
        if (!isCurrent()) return;
        try {
          const shard: unknown = await settled(database.transaction(STORE).objectStore(STORE).get(index));
          await this.pacer.run(this.#restore(index, shard), isCurrent);
        } catch {
          // Closed or damaged. This record's notes are read again.
        }
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_READS }, read));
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
        const shard = await this.pacer.run(this.#serialize(index), () => true);
        await settled(database.transaction(STORE, "readwrite").objectStore(STORE).put(shard, index));
      }
    } catch {
      // Full or closed. What is missing is read from the notes next time.
    }
  }

  *#serialize(index: number): Steps<Shard> {
    const version = this.#version;
    const entries: string[] = [];
    for (const cached of [...this.#shards[index]!.values()]) entries.push(yield* entryJson(cached));
    const json = `[${entries.join()}]`;
    const checksum = yield* checksumOf(json);
    return { version, json, checksum };
  }

  *#restore(index: number, stored: unknown): Steps {
    const { version, json, checksum } = (stored ?? {}) as Partial<Shard>;
    if (version !== this.#version || typeof json !== "string" || (yield* checksumOf(json)) !== checksum) return;
    const shard = this.#shards[index]!;
    for (const [path, size, mtime, textHash, marks] of JSON.parse(json) as PackedNote[]) {
      const note = yield* buildNote({ path, mtime, hash: textHash }, marks, unpack);
      if (!shard.has(path)) shard.set(path, { size, note });
      if (this.pacer.due) yield;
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
