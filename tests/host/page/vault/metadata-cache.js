import { Events } from "../base/events.js";
import { later, nextTask } from "../base/leaks.js";
import { getLinkpath } from "../base/util.js";
import { parentOf } from "./adapter.js";
import { noteMetadata, textOf } from "./note-metadata.js";

/** The cache lags behind the disk: a new note has none for a moment, and a changed one keeps its old one. */
const LAG_MS = 20;
const SLICE_MS = 8;

export class MetadataCache extends Events {
  unresolvedLinks = {};
  #notes = new Map();
  #byName = new Map();
  #stale = new Set();
  #working = null;
  #links = null;
  #vault;
  #disk;

  constructor(vault, disk) {
    super();
    this.#vault = vault;
    this.#disk = disk;
    const key = (path) => path.slice(path.lastIndexOf("/") + 1).toLowerCase();
    const add = (file) =>
      file.stat && this.#byName.set(key(file.path), (this.#byName.get(key(file.path)) ?? new Set()).add(file));
    const forget = (file, path) => {
      this.#byName.get(key(path))?.delete(file);
      this.#links = null;
    };
    vault.on("create", (file) => {
      add(file);
      this.#queue(file);
    });
    vault.on("modify", (file) => this.#queue(file));
    vault.on("rename", (file, oldPath) => {
      forget(file, oldPath);
      add(file);
      if (!this.#notes.has(file)) this.#queue(file);
    });
    vault.on("delete", (file) => {
      forget(file, file.path);
      const cache = this.getFileCache(file);
      if (this.#notes.delete(file)) this.trigger("deleted", file, cache);
    });
  }

  getCache(path) {
    return this.getFileCache(this.#vault.getFileByPath(path));
  }
  getFileCache(file) {
    const note = this.#notes.get(file);
    return note ? (note.cache ??= noteMetadata(note.bytes)) : null;
  }

  get resolvedLinks() {
    this.#links ??= Object.fromEntries(
      [...this.#notes.keys()].map((file) => {
        const { links = [], embeds = [] } = this.getFileCache(file);
        const counts = {};
        for (const { link } of [...links, ...embeds]) {
          const path = this.getFirstLinkpathDest(getLinkpath(link), file.path)?.path;
          if (path) counts[path] = (counts[path] ?? 0) + 1;
        }
        return [file.path, counts];
      }),
    );
    return this.#links;
  }

  getFirstLinkpathDest(linkpath, sourcePath) {
    if (!linkpath) return this.#vault.getFileByPath(sourcePath);
    const folder = parentOf(sourcePath ?? "");
    const wanted = linkpath.toLowerCase().replace(/^(\.{0,2}\/)+/, "");
    for (const path of [wanted, `${wanted}.md`]) {
      const files = [...(this.#byName.get(path.split("/").at(-1)) ?? [])].filter((file) =>
        `/${file.path.toLowerCase()}`.endsWith(`/${path}`),
      );
      const found =
        files.find((file) => file.path.toLowerCase() === path) ??
        files.find((file) => file.parent?.path === folder) ??
        files[0];
      if (found) return found;
    }
    return null;
  }

  fileToLinktext(file, sourcePath, omitMdExtension = true) {
    const text = this.#byName.get(file.name.toLowerCase())?.size > 1 ? file.path : file.name;
    return omitMdExtension && file.extension === "md" ? text.slice(0, -3) : text;
  }

  /** Resolves once the cache has caught up with the disk. */
  async _settled() {
    await this.#working;
  }

  #queue(file) {
    if (file.extension !== "md") return;
    this.#stale.add(file);
    this.#working ??= this.#work();
  }

  async #work() {
    await new Promise((resolve) => later(resolve, LAG_MS));
    let sliceEnd = 0;
    for (const file of this.#stale) {
      if (performance.now() > sliceEnd) {
        await nextTask();
        sliceEnd = performance.now() + SLICE_MS;
      }
      this.#stale.delete(file);
      const bytes = await this.#disk.bytes(file.path).catch(() => null);
      if (!bytes || file.deleted) continue;
      this.#notes.set(file, { bytes });
      this.#links = null;
      if (this._.changed?.length) this.trigger("changed", file, textOf(bytes), this.getFileCache(file));
      this.trigger("resolve", file);
    }
    this.#working = null;
    this.trigger("resolved");
  }
}
