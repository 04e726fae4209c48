import { Events } from "../base/events.js";
import { normalizePath, Platform } from "../base/util.js";
import { CapacitorAdapter, FileSystemAdapter, parentOf } from "./adapter.js";

/**
 * A string on the script heap, like those from Node's `readFile`, which the desktop app uses. `TextDecoder` gives
 * strings that the browser owns instead, and freeing tens of thousands of those at once pauses the page.
 */
function heapText(bytes) {
  try {
    if (bytes.length < 50_000)
      return decodeURIComponent(escape(String.fromCharCode.apply(null, bytes))).replace(/^\uFEFF/, "");
  } catch {
    // Not UTF-8.
  }
  // Long notes are few, and the other way is slow.
  return new TextDecoder().decode(bytes);
}

const EXTERNAL = "file:";

export class TAbstractFile {
  parent = null;
  constructor(vault, path) {
    this.vault = vault;
    this.setPath(path);
  }
  setPath(path) {
    this.path = path;
    this.name = path.slice(path.lastIndexOf("/") + 1);
  }
}

export class TFile extends TAbstractFile {
  setPath(path) {
    super.setPath(path);
    const dot = this.name.lastIndexOf(".");
    this.basename = dot > 0 ? this.name.slice(0, dot) : this.name;
    this.extension = dot > 0 ? this.name.slice(dot + 1).toLowerCase() : "";
  }
}

/** A file from outside the vault. It is in no folder and no listing, but `getFileByPath` finds it. */
export class TExternalFile extends TFile {
  getRealPath() {
    return this.path.slice(EXTERNAL.length);
  }
}

export class TFolder extends TAbstractFile {
  children = [];
  isRoot() {
    return this.path === "/";
  }
}

const isHidden = (path) => /(^|\/)\./.test(path);
const DEFAULT_CONFIG = {
  readableLineLength: true,
  showLineNumber: false,
  promptDelete: true,
  livePreview: true,
  useMarkdownLinks: false,
};

export class Vault extends Events {
  configDir = ".obsidian";
  #files = new Map([["/", new TFolder(this, "/")]]);
  #disk;
  #name;

  constructor(disk, { name, basePath, config }) {
    super();
    this.#disk = disk;
    this.#name = name;
    this.config = { ...config };
    this.adapter = new (Platform.isMobile ? CapacitorAdapter : FileSystemAdapter)(this, disk, basePath);
  }

  static recurseChildren(root, callback) {
    callback(root);
    for (const child of [...(root.children ?? [])]) Vault.recurseChildren(child, callback);
  }
  getName() {
    return this.#name;
  }
  getConfig(key) {
    return this.config[key] ?? DEFAULT_CONFIG[key];
  }
  setConfig(key, value) {
    this.config[key] = value;
    this.trigger("config-changed", key);
  }
  getRoot() {
    return this.#files.get("/");
  }
  getAbstractFileByPath(path) {
    return this.#files.get(path) ?? null;
  }
  getFileByPath(path) {
    const file = this.#files.get(path);
    return file instanceof TFile ? file : null;
  }
  getFolderByPath(path) {
    const file = this.#files.get(path);
    return file instanceof TFolder ? file : null;
  }
  getAllLoadedFiles() {
    return [...this.#files.values()].filter((file) => !(file instanceof TExternalFile));
  }
  getAllFolders(includeRoot) {
    return this.getAllLoadedFiles().filter((file) => file instanceof TFolder && (includeRoot || !file.isRoot()));
  }
  getFiles() {
    return this.getAllLoadedFiles().filter((file) => file instanceof TFile);
  }
  getMarkdownFiles() {
    return this.getFiles().filter((file) => file.extension === "md");
  }
  getResourcePath(file) {
    return this.adapter.getResourcePath(file.path);
  }

  async read(file) {
    return heapText(await this.#disk.read(file.path));
  }
  cachedRead(file) {
    return this.read(file);
  }
  readBinary(file) {
    return this.adapter.readBinary(file.path);
  }
  modify(file, data, options) {
    return this.adapter.write(file.path, data, options);
  }
  modifyBinary(file, data, options) {
    return this.modify(file, data, options);
  }
  append(file, data, options) {
    return this.adapter.append(file.path, data, options);
  }
  process(file, change, options) {
    return this.adapter.process(file.path, change, options);
  }
  delete(file) {
    return this.adapter.remove(file.path);
  }
  trash(file) {
    return this.delete(file);
  }
  rename(file, path) {
    return this.adapter.rename(file.path, normalizePath(path));
  }
  async copy(file, path) {
    return this.create(path, await this.readBinary(file));
  }
  createBinary(path, data, options) {
    return this.create(path, data, options);
  }
  async create(rawPath, data, options) {
    const path = this.#vacant(rawPath, "File");
    if (!(await this.adapter.exists(parentOf(path))))
      throw new Error(`ENOENT: no such file or directory, open '${path}'`);
    await this.adapter.write(path, data, options);
    return this.getFileByPath(path);
  }
  async createFolder(rawPath) {
    const path = this.#vacant(rawPath, "Folder");
    await this.adapter.mkdir(path);
    return this.getFolderByPath(path);
  }

  /** Names differing only in case collide, as they do on Windows and macOS. */
  #vacant(rawPath, kind) {
    const path = normalizePath(rawPath);
    if (path.includes(":")) throw new Error("File name cannot contain any of the following characters: \\ / :");
    const lower = path.toLowerCase();
    const siblings = this.getFolderByPath(parentOf(path))?.children ?? [];
    if (siblings.some((file) => file.path.toLowerCase() === lower)) throw new Error(`${kind} already exists.`);
    return path;
  }

  _scan() {
    for (const path of [...this.#disk.folders, ...this.#disk.files.keys()])
      if (!this.#files.has(path)) this._notice(path);
  }

  /** Follows a path that has appeared or changed on disk. */
  _notice(path) {
    if (isHidden(path)) return;
    const entry = this.#disk.files.get(path);
    const known = this.#files.get(path);
    const isExternal = path.startsWith(EXTERNAL);
    const file = known ?? new (isExternal ? TExternalFile : entry ? TFile : TFolder)(this, path);
    if (entry) file.stat = { size: entry.size, mtime: entry.mtime, ctime: entry.ctime };
    if (known) {
      if (entry) this.trigger("modify", file);
      return;
    }
    if (!isExternal) this.#attach(file);
    this.#files.set(path, file);
    if (!isExternal) this.trigger("create", file);
  }

  /** Renames or, with a null target, deletes. A folder's event comes first on rename and last on delete. */
  _move(from, to) {
    this.#disk.move(from, to);
    const top = this.#files.get(from);
    if (!top) return;
    const moved = [];
    Vault.recurseChildren(top, (file) => moved.push([file, file.path]));
    if (to === null || isHidden(to)) {
      for (const [file] of moved.reverse()) {
        this.#files.delete(file.path);
        file.parent.children.remove(file);
        Object.assign(file, { parent: null, deleted: true });
        this.trigger("delete", file);
      }
      return;
    }
    top.parent.children.remove(top);
    for (const [file, oldPath] of moved) {
      this.#files.delete(oldPath);
      file.setPath(to + oldPath.slice(from.length));
      this.#files.set(file.path, file);
      if (file === top) this.#attach(top);
      this.trigger("rename", file, oldPath);
    }
  }

  #attach(file) {
    const parent = parentOf(file.path);
    if (!this.#files.has(parent)) this._notice(parent);
    file.parent = this.#files.get(parent);
    file.parent.children.push(file);
  }
}
