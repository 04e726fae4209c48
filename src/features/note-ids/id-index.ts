import { Component, parseYaml, type App, type CachedMetadata, type TAbstractFile, type TFile } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { detached } from "../../core/syntax/parse";
import { normalizeLineEnds } from "../../core/text/lines";
import { allNotes, editorOf, isVaultNote, markdownViews, readNote } from "../../vault/notes";
import { Pacer } from "../../vault/pacer";
import { IdProperty } from "./model/id-property";

const PARALLEL_READS = 16;

/**
 * Which note has which id, for one property name. It takes what it can from the metadata cache, and reads a note only
 * where the cache is missing, may be behind, or has turned the id into a number.
 */
export class IdIndex extends Component {
  readonly property: IdProperty;
  /** Notes whose last read failed. */
  readonly unreadable = new Set<TFile>();

  readonly #ids = new Map<TFile, string | null>();
  readonly #owners = new Map<string, TFile[]>();
  /** Notes that have to be read before the index can be relied on. */
  readonly #stale = new Set<TFile>();
  /** Notes whose id came from their text. */
  readonly #confirmed = new WeakSet<TFile>();
  /** A token for each read that is under way. A change to the note drops it, which marks that read as out of date. */
  readonly #reads = new Map<TFile, symbol>();
  readonly #pacer = new Pacer();
  #work: Promise<void> = Promise.resolve();
  #metAll = false;
  #stopped = false;

  constructor(
    private readonly app: App,
    name: string,
  ) {
    super();
    this.property = new IdProperty(name, parseYaml);
  }

  override onload(): void {
    this.#work = new Promise<void>((resolve) => this.app.workspace.onLayoutReady(resolve)).then(() => this.#start());
  }

  override onunload(): void {
    this.#stopped = true;
  }

  idOf(file: TFile): string | null {
    const isKnown = this.#ids.has(file);
    const editor = !isKnown || this.#stale.has(file) ? editorOf(this.app, file) : null;
    if (editor) this.record(file, this.#idIn(editor.getValue()));
    else if (!isKnown) void this.#meet(file);
    return this.#ids.get(file) ?? null;
  }

  notesWith(id: string): TFile[] {
    return (this.#owners.get(id) ?? []).filter((file) => this.#exists(file));
  }

  /** Each id that several notes have, with those notes. */
  duplicates(): [id: string, notes: TFile[]][] {
    return [...this.#owners.keys()]
      .map((id): [id: string, notes: TFile[]] => [id, this.notesWith(id)])
      .filter(([, notes]) => notes.length > 1);
  }

  /** Takes an id that was just seen in, or written to, the note's text. */
  record(file: TFile, id: string | null): void {
    this.#set(file, id);
    this.#confirmed.add(file);
    this.#stale.delete(file);
    this.#reads.delete(file);
    this.unreadable.delete(file);
  }

  /** Resolves when every change so far is in the index. `files` are read even if the cache has answered for them. */
  catchUp(files: readonly TFile[] = []): Promise<void> {
    const drain = async (): Promise<void> => {
      await this.#meetAll();
      for (const file of files) if (!this.#confirmed.has(file)) this.#stale.add(file);
      // The readers share one iterator, so each note is taken by one of them.
      const queue = [...this.#stale].values();
      const reader = async (): Promise<void> => {
        for (const file of queue) {
          if (this.#stopped) return;
          if (this.#stale.has(file)) await this.#read(file);
          while (this.#pacer.due) await this.#pacer.pause();
        }
      };
      await Promise.all(Array.from({ length: PARALLEL_READS }, reader));
    };
    this.#work = this.#work.then(drain);
    return this.#work;
  }

  #start(): void {
    if (this.#stopped) return;
    const { vault, metadataCache, workspace } = this.app;
    this.registerEvent(vault.on("create", (file) => this.#touched(file)));
    this.registerEvent(vault.on("modify", (file) => this.#touched(file)));
    this.registerEvent(
      vault.on("rename", (file) => {
        if (isVaultNote(file) && !this.#ids.has(file)) this.#touched(file);
      }),
    );
    this.registerEvent(
      vault.on("delete", (file) => {
        if (isVaultNote(file)) this.#forget(file);
      }),
    );
    this.registerEvent(workspace.on("editor-change", (_, { file }) => this.#touched(file)));
    this.registerEvent(metadataCache.on("changed", (file, text, cache) => this.#cacheChanged(file, text, cache)));
  }

  /** The vault is gone through only when an id is first needed, so that starting up reads no note for this. */
  async #meetAll(): Promise<void> {
    if (this.#metAll || this.#stopped) return;
    this.#metAll = true;
    this.registerEvent(this.app.metadataCache.on("resolve", (file) => void this.#meet(file)));
    for (const file of allNotes(this.app)) {
      if (this.#stopped) return;
      await this.#meet(file);
      while (this.#pacer.due) await this.#pacer.pause();
    }
    for (const { file } of markdownViews(this.app)) this.#touched(file);
  }

  #touched(file: TAbstractFile | null): void {
    if (!isVaultNote(file)) return;
    this.#stale.add(file);
    this.#confirmed.delete(file);
    this.#reads.delete(file);
  }

  /** Looks up a note for the first time. One that the cache lacks so far waits for it, or for `catchUp`. */
  async #meet(file: TFile): Promise<void> {
    if (!isVaultNote(file) || this.#ids.has(file) || this.#reads.has(file)) return;
    const cache = this.app.metadataCache.getFileCache(file);
    if (!cache && file.extension === "md") {
      this.#stale.add(file);
      return;
    }
    const id = cache ? this.#cachedId(cache) : undefined;
    if (id === undefined) await this.#read(file);
    else this.#set(file, id);
  }

  #cacheChanged(file: TFile, text: string, cache: CachedMetadata): void {
    if (!isVaultNote(file)) return;
    const cached = this.#cachedId(cache);
    const id = cached === undefined ? this.#idIn(normalizeLineEnds(text)) : cached;
    if (!this.#ids.has(file)) this.#set(file, id);
    // The cache may be reporting a version from before the last one that was read, so the note itself decides.
    else if (this.#ids.get(file) !== id) void this.#read(file);
  }

  /** Undefined if only the note's text can tell. */
  #cachedId({ frontmatter }: CachedMetadata): string | null | undefined {
    if (!frontmatter || !Object.hasOwn(frontmatter, this.property.name)) return null;
    const value: unknown = frontmatter[this.property.name];
    return typeof value === "string" ? value.trim() || null : undefined;
  }

  #idIn(text: string): string | null {
    const found = this.property.read(text);
    return isRefusal(found) ? null : found.id;
  }

  async #read(file: TFile): Promise<void> {
    const read = Symbol();
    this.#stale.add(file);
    this.#reads.set(file, read);
    const text = await readNote(this.app, file).catch(() => null);
    if (!this.#exists(file)) return this.#forget(file);
    // A change during the read leaves the note stale; what was read still beats knowing nothing.
    if (this.#reads.get(file) !== read) {
      if (text !== null && this.#stale.has(file)) this.#set(file, this.#idIn(text));
      return;
    }
    if (text !== null) return this.record(file, this.#idIn(text));
    this.#reads.delete(file);
    this.#stale.delete(file);
    this.unreadable.add(file);
  }

  #set(file: TFile, id: string | null): void {
    const old = this.#ids.get(file) ?? null;
    const own = id === null ? null : detached(id);
    this.#ids.set(file, own);
    if (old === own) return;
    if (old !== null) {
      const owners = this.#owners.get(old);
      owners?.remove(file);
      if (owners?.length === 0) this.#owners.delete(old);
    }
    if (own !== null) this.#owners.set(own, [...(this.#owners.get(own) ?? []), file]);
  }

  #forget(file: TFile): void {
    this.record(file, null);
    this.#ids.delete(file);
  }

  #exists(file: TFile): boolean {
    return isVaultNote(file) && this.app.vault.getFileByPath(file.path) === file;
  }
}
