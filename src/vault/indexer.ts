import { Component, TFolder, Vault, type App, type FileStats, type TAbstractFile, type TFile } from "obsidian";
import { Emitter } from "../core/emitter";
import { pathKey } from "../core/groups/order";
import { cardTexts, indexCanvas, type ParsedCard } from "../core/index/canvas";
import { indexInSteps, movedNote, type IndexedNote } from "../core/index/indexed-note";
import type { MarkIndex } from "../core/index/mark-index";
import { marksFrom, type MarkSource } from "../core/index/mark-source";
import { prepareSearch } from "../core/index/search-text";
import { isCanvasPath, isInAnyFolder, isInFolder } from "../core/paths";
import { sortInSteps } from "../core/sort-in-steps";
import { finish } from "../core/steps";
import { isUnlisted } from "../core/syntax/frontmatter";
import { MAX_NOTE_LENGTH } from "../core/syntax/limits";
import { NoteSyntax } from "../core/syntax/note-syntax";
import type { MarkNode } from "../core/syntax/types";
import { declaredEncoding, REPLACEMENT_CHARACTER } from "../core/text/decode";
import { normalizeLineEnds } from "../core/text/lines";
import { errorMessage } from "../core/text/strings";
import type { SettingsStore } from "../settings/store";
import { IndexCache } from "./index-cache";
import type { IndexProblem } from "./index-problems";
import { allNotes, editorOf, isListable, isNote, markdownViews } from "./notes";
import { Pacer } from "./pacer";

const PARALLEL_READS = 32;
/** A pass reads a note again if it changes meanwhile, but does not wait for one that never stops changing. */
const MAX_TRIES = 3;
const FLUSH_DELAY_MS = 2000;
/** What the list does not need waits this long after a pass, so that the list is drawn first. */
const AFTER_PASS_MS = 200;
/** Each report has the window laid out and painted again. */
const PROGRESS_EVERY_MS = 200;
/** In UTF-8, no character takes more bytes than this for each of its UTF-16 units. */
const MAX_BYTES_PER_UNIT = 3;

export interface IndexProgress {
  done: number;
  total: number;
}

/** Keeps the index equal to the vault. `Typing` tells it of unsaved text. */
export class Indexer extends Component {
  /** Resolves when the whole vault has been indexed once. */
  readonly ready: Promise<void>;
  /** Set while the whole vault is being gone through. */
  progress: IndexProgress | null = { done: 0, total: 0 };
  /** Why a note's marks are missing, by path. */
  readonly problems = new Map<string, IndexProblem>();
  /** Progress or problems have changed. */
  readonly statusChanged = new Emitter();
  /** A note for which this holds is about to be refreshed anyway, so saving it does not interrupt the typing. */
  isBeingTyped: (file: TFile) => boolean = () => false;

  readonly #sources = new Set<MarkSource>();
  readonly #cache: IndexCache;
  readonly #pacer = new Pacer();
  /** The newest read under way for each note. An older one finds itself replaced and is dropped. */
  readonly #reads = new Map<TFile, symbol>();
  readonly #queue = new Set<TFile>();
  /** Notes whose entry came from an editor, and may hold text that never reaches the disk. */
  readonly #fromEditors = new Set<TFile>();
  /** Notes that have been read since the start, rather than taken from the cache. */
  readonly #seen = new WeakSet<TFile>();
  #workers = 0;
  /** Stands for the newest pass through the vault. Null before the first, and after unloading. */
  #pass: symbol | null = null;
  #flushTimer = 0;
  #markReady!: () => void;

  constructor(
    private readonly app: App,
    private readonly index: MarkIndex,
    private readonly settings: SettingsStore,
    private readonly parserVersion: string,
  ) {
    super();
    this.#cache = new IndexCache(app, this.#pacer);
    this.ready = new Promise((resolve) => {
      this.#markReady = resolve;
    });
  }

  /** Has the cache fetched while the rest of the plugin and the app load. */
  fetchCache(): void {
    this.#cache.fetchAhead();
  }

  override onload(): void {
    let loaded = true;
    this.register(() => {
      loaded = false;
    });
    this.app.workspace.onLayoutReady(() => {
      if (loaded) this.#start();
    });
  }

  override onunload(): void {
    this.#pass = null;
    this.#reads.clear();
    this.#queue.clear();
    window.clearTimeout(this.#flushTimer);
    void this.#cache.flush().finally(() => this.#cache.close());
    this.#markReady();
  }

  /** Returns the function that removes the source. Adding or removing one goes through the vault again. */
  addSource(source: MarkSource): () => void {
    const rebuildIfStarted = (): void => {
      if (this.#pass) void this.rebuild(true);
    };
    this.#sources.add(source);
    rebuildIfStarted();
    return () => {
      if (this.#sources.delete(source)) rebuildIfStarted();
    };
  }

  /** A note's marks as the index would list them, those from sources too. */
  marksOf(syntax: NoteSyntax, path: string): Promise<readonly MarkNode[]> {
    return marksFrom([...this.#sources], syntax, path);
  }

  isExcluded(path: string): boolean {
    return isInAnyFolder(path, this.settings.value.index.excludedFolders);
  }

  /** Notes whose entry is from the cache, which cannot tell of a change that kept the note's size and time. */
  unseenNotes(): TFile[] {
    return allNotes(this.app).filter((file) => this.#wants(file) && !this.#seen.has(file));
  }

  /** Goes through the whole vault, open notes first. The old entries stay until each is replaced. */
  async rebuild(useCache: boolean): Promise<void> {
    const pass = Symbol();
    this.#pass = pass;
    const isCurrent = (): boolean => this.#pass === pass;
    const progress = { done: 0, total: 0 };
    this.progress = progress;
    this.#reads.clear();
    // Several changes in one task make one pass.
    await Promise.resolve();
    if (!isCurrent()) return;

    const open = new Set(
      markdownViews(this.app)
        .map((view) => view.file)
        .filter(isNote),
    );
    const listable = this.app.vault.getFiles().filter(isListable);
    const version = [this.parserVersion, ...[...this.#sources].map((source) => source.version).sort()].join("\n");
    const loading = this.#cache.load(version, isCurrent);
    await Promise.all([...open].map((file) => this.refresh(file)));
    // In the list's default order, so that it grows at its end.
    const sorting = sortInSteps(listable, (file) => pathKey(file.path));
    const files = (await this.#pacer.run(sorting, isCurrent)) ?? [];
    await loading;
    if (!isCurrent()) return;
    if (!useCache) finish(this.#cache.retain(() => false));

    progress.total = files.length;
    let reportedAt = -PROGRESS_EVERY_MS;
    // The workers share one iterator, so each note goes to one of them.
    const remaining = files.values();
    const work = async (): Promise<void> => {
      for (const file of remaining) {
        if (!isCurrent()) return;
        const mayBeNewer = open.has(file) || this.#fromEditors.has(file) || this.#reads.has(file);
        const cached = mayBeNewer || !this.#wants(file) ? undefined : this.#cache.get(file.path, file.stat);
        if (cached) this.index.set(cached);
        for (let tries = 0; !cached && tries < MAX_TRIES && isCurrent(); tries++) {
          // Typing in a note that is opened during the pass has it refreshed anyway.
          if (await this.#refresh(file, mayBeNewer || tries > 0)) break;
        }
        progress.done++;
        if (!this.#pacer.due) continue;
        if (performance.now() - reportedAt >= PROGRESS_EVERY_MS) {
          reportedAt = performance.now();
          this.statusChanged.emit();
        }
        while (this.#pacer.due) await this.#pacer.pause();
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_READS }, work));
    if (!isCurrent()) return;
    this.progress = null;
    this.statusChanged.emit();
    this.#markReady();
    window.setTimeout(() => void this.#afterPass(isCurrent), AFTER_PASS_MS);
  }

  async #afterPass(isCurrent: () => boolean): Promise<void> {
    await this.#pacer.run(prepareSearch(this.index.notes()), isCurrent);
    const exists = (path: string): boolean => this.app.vault.getFileByPath(path) !== null;
    await this.#pacer.run(this.#cache.retain(exists), isCurrent);
    if (isCurrent()) await this.#cache.flush();
  }

  /** Indexes one note as it is now. False if a change or a newer read overtook this one. */
  refresh(file: TFile): Promise<boolean> {
    return this.#refresh(file, true);
  }

  async #refresh(file: TFile, mayBeInEditor: boolean): Promise<boolean> {
    if (!this.#pass) return true;
    const { path } = file;
    const exists = (): boolean => this.app.vault.getFileByPath(path) === file;
    if (!this.#wants(file)) {
      if (exists()) this.#forget(path);
      return true;
    }
    const read = Symbol();
    const isNewest = (): boolean => this.#reads.get(file) === read && exists();
    this.#reads.set(file, read);
    this.#cache.delete(path);
    try {
      await this.#read(file, mayBeInEditor, isNewest);
    } catch (error) {
      if (isNewest()) this.#skip(path, { kind: "failed", error: errorMessage(error) });
    }
    const stands = isNewest();
    if (stands) this.#seen.add(file);
    if (this.#reads.get(file) === read) this.#reads.delete(file);
    return stands;
  }

  async #read(file: TFile, mayBeInEditor: boolean, isNewest: () => boolean): Promise<void> {
    const { path } = file;
    const { size, mtime } = file.stat;
    if (size > MAX_NOTE_LENGTH * MAX_BYTES_PER_UNIT) {
      this.#skip(path, { kind: "too-long" });
      return;
    }
    const typed = mayBeInEditor ? editorOf(this.app, file)?.getValue() : undefined;
    const text = typed ?? normalizeLineEnds(await this.app.vault.cachedRead(file));
    // Obsidian turns the byte order mark of UTF-16 into replacement characters, and no mark can be read in what follows.
    const isUtf16 =
      text.startsWith(REPLACEMENT_CHARACTER) &&
      declaredEncoding(new Uint8Array(await this.app.vault.readBinary(file))) !== "utf-8";
    while (this.#pacer.due) await this.#pacer.pause();
    if (!isNewest()) return;
    if (isUtf16) {
      this.#skip(path, { kind: "not-utf8" });
      return;
    }
    if (isCanvasPath(path)) return this.#readCanvas(path, { size, mtime }, text, isNewest);
    const syntax = new NoteSyntax(text);
    const unlisted = isUnlisted(text);
    if (!unlisted) await this.#pacer.run(syntax.findMarks(), isNewest);
    if (!isNewest()) return;
    let marks: readonly MarkNode[] = [];
    if (!unlisted) marks = this.#sources.size > 0 ? await this.marksOf(syntax, path) : syntax.marks;
    const entry = await this.#pacer.run(indexInSteps(path, mtime, syntax, marks), isNewest);
    if (!entry || !isNewest()) return;
    const note = this.#store(entry);
    const problem = unlisted || !syntax.problem ? null : { kind: syntax.problem };
    this.#report(path, problem);
    // A note with a problem stays out of the cache, so that the next start reads it and reports it again.
    if (typed !== undefined) this.#fromEditors.add(file);
    else if (!problem) this.#remember(size, note);
  }

  async #readCanvas(
    path: string,
    { size, mtime }: Pick<FileStats, "size" | "mtime">,
    json: string,
    isNewest: () => boolean,
  ): Promise<void> {
    const texts = cardTexts(json);
    if (!texts) {
      this.#skip(path, { kind: "damaged-canvas" });
      return;
    }
    const cards: ParsedCard[] = [];
    for (const text of texts) {
      const syntax = new NoteSyntax(text);
      await this.#pacer.run(syntax.findMarks(), isNewest);
      if (!isNewest()) return;
      cards.push({ syntax, marks: await this.marksOf(syntax, path) });
    }
    const entry = await this.#pacer.run(indexCanvas(path, mtime, cards), isNewest);
    if (!entry || !isNewest()) return;
    // Which card a mark is in may change while their joined text does not, so the old entry is never kept.
    this.index.set(entry);
    const kind = cards.find(({ syntax }) => syntax.problem)?.syntax.problem;
    this.#report(path, kind ? { kind } : null);
    if (!kind) this.#remember(size, entry);
  }

  #start(): void {
    const { vault, workspace } = this.app;
    this.registerEvent(workspace.on("layout-change", () => this.#refreshClosed()));
    this.registerEvent(workspace.on("file-open", () => this.#refreshClosed()));
    this.registerEvent(vault.on("create", (file) => this.#enqueue(file)));
    this.registerEvent(vault.on("modify", (file) => this.#enqueue(file)));
    this.registerEvent(vault.on("delete", (file) => this.#deleted(file)));
    this.registerEvent(vault.on("rename", (file, oldPath) => this.#renamed(file, oldPath)));
    this.register(
      this.settings.watch(
        (settings) => settings.index,
        () => void this.rebuild(true),
      ),
    );
    void this.rebuild(true);
  }

  #refreshClosed(): void {
    for (const file of this.#fromEditors) {
      if (editorOf(this.app, file)) continue;
      this.#fromEditors.delete(file);
      this.#enqueue(file);
    }
  }

  #wants(file: TFile): boolean {
    return isListable(file) && this.app.vault.getFileByPath(file.path) === file && !this.isExcluded(file.path);
  }

  /** Sync can change thousands of notes at once; they are read a few at a time. */
  #enqueue(file: TAbstractFile): void {
    if (!isListable(file)) return;
    this.#reads.delete(file);
    this.#cache.delete(file.path);
    if (this.isBeingTyped(file)) return;
    this.#queue.add(file);
    if (this.#workers < PARALLEL_READS) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.#workers++;
    for (const file of this.#queue) {
      this.#queue.delete(file);
      await this.refresh(file);
    }
    this.#workers--;
  }

  #deleted(file: TAbstractFile): void {
    this.#forget(file.path);
    if (isListable(file)) this.#reads.delete(file);
    if (!(file instanceof TFolder)) return;
    const paths = [...this.index.notes()].map((note) => note.path).concat([...this.problems.keys()]);
    for (const path of paths) if (isInFolder(path, file.path)) this.#forget(path);
  }

  #renamed(file: TAbstractFile, oldPath: string): void {
    if (file instanceof TFolder) {
      // Whether Obsidian also reports each file, and in which order, is not documented.
      Vault.recurseChildren(file, (child) => {
        if (isListable(child)) this.#renamed(child, oldPath + child.path.slice(file.path.length));
      });
      return;
    }
    const old = this.index.get(oldPath);
    const isSameKind = isCanvasPath(oldPath) === isCanvasPath(file.path);
    const moved = old && isSameKind && isListable(file) && this.#wants(file) ? movedNote(old, file.path) : null;
    if (old && moved) this.index.moved.emit({ before: old, after: moved });
    if (!this.app.vault.getFileByPath(oldPath)) this.#forget(oldPath);
    if (moved) this.index.set(moved);
    this.#enqueue(file);
  }

  /** Keeps the old entry if nothing differs, as when typing that is already indexed gets saved. */
  #store(note: IndexedNote): IndexedNote {
    const old = this.index.get(note.path);
    const same =
      old && !this.progress && this.#sources.size === 0 && old.hash === note.hash && old.mtime === note.mtime;
    if (!same) this.index.set(note);
    return same ? old : note;
  }

  #remember(size: number, note: IndexedNote): void {
    this.#cache.set({ size, note });
    if (this.progress) return;
    window.clearTimeout(this.#flushTimer);
    this.#flushTimer = window.setTimeout(() => void this.#cache.flush(), FLUSH_DELAY_MS);
  }

  #forget(path: string): void {
    this.index.delete(path);
    this.#cache.delete(path);
    this.#report(path, null);
  }

  #skip(path: string, problem: IndexProblem): void {
    this.index.delete(path);
    this.#report(path, problem);
  }

  #report(path: string, problem: IndexProblem | null): void {
    // Two failures of one kind may still have different causes.
    const isKnown = this.problems.get(path)?.kind === problem?.kind && problem?.kind !== "failed";
    if (isKnown) return;
    if (problem === null) this.problems.delete(path);
    else this.problems.set(path, problem);
    this.statusChanged.emit();
  }
}
