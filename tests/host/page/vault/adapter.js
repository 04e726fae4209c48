const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
export const parentOf = (path) => (path.includes("/") ? path.slice(0, path.lastIndexOf("/")) : "/");
const inVault = (path) => path.replace(/^\/+(?=.)/, "");

/** The disk as plugins see it. It keeps a BOM, in `process` too; only `Vault.read` strips one. `/a` means `a`. */
class Adapter {
  #queues = new Map();
  constructor(vault, disk, basePath) {
    Object.assign(this, { _vault: vault, _disk: disk, _basePath: basePath });
  }
  getName() {
    return this._vault.getName();
  }
  getResourcePath(path) {
    return `/file/${encodeURIComponent(this._disk.files.get(path)?.source ?? path)}`;
  }
  async exists(path) {
    path = inVault(path);
    return path === "/" || this._disk.files.has(path) || this._disk.folders.has(path);
  }
  async stat(path) {
    path = inVault(path);
    const file = this._disk.files.get(path);
    if (file) return { type: "file", size: file.size, mtime: file.mtime, ctime: file.ctime };
    return (await this.exists(path)) ? { type: "folder", size: 0, mtime: 0, ctime: 0 } : null;
  }
  async list(folder) {
    const inside = (paths) => [...paths].filter((path) => parentOf(path) === inVault(folder || "/"));
    return { files: inside(this._disk.files.keys()), folders: inside(this._disk.folders) };
  }
  async read(path) {
    return decoder.decode(await this._disk.read(inVault(path)));
  }
  async readBinary(path) {
    return (await this._disk.read(inVault(path))).slice().buffer;
  }
  write(path, data, options) {
    path = inVault(path);
    return this.#inTurn(path, () => this.#write(path, data, options));
  }
  writeBinary(path, data, options) {
    return this.write(path, data, options);
  }
  async append(path, data, options) {
    await this.process(path, (text) => text + data, options);
  }
  process(path, change, options) {
    path = inVault(path);
    return this.#inTurn(path, async () => {
      const before = await this.read(path);
      const after = change(before);
      if (typeof after !== "string") throw new TypeError("The callback of process must return a string");
      if (after !== before) await this.#write(path, after, options);
      return after;
    });
  }
  async mkdir(path) {
    path = inVault(path);
    this._disk.addParents(`${path}/`);
    this._vault._notice(path);
  }
  async remove(path) {
    path = inVault(path);
    await this._disk.access("write", path);
    this._vault._move(path, null);
  }
  rmdir(path) {
    return this.remove(path);
  }
  async rename(from, to) {
    [from, to] = [from, to].map(inVault);
    await this._disk.access("write", from);
    if (await this.exists(to)) throw new Error("Destination file already exists!");
    this._vault._move(from, to);
  }
  async copy(from, to) {
    await this.write(to, await this.readBinary(from));
  }

  async #write(path, data, options) {
    await this._disk.access("write", path);
    this._disk.put(path, data, options);
    this._vault._notice(path);
  }
  #inTurn(path, task) {
    const result = (this.#queues.get(path) ?? Promise.resolve()).then(task);
    this.#queues.set(
      path,
      result.catch(() => {}),
    );
    return result;
  }
}

export class CapacitorAdapter extends Adapter {
  getFullPath(path) {
    return `${this.getName()}/${path}`;
  }
}

export class FileSystemAdapter extends Adapter {
  getBasePath() {
    return this._basePath;
  }
  getFullPath(path) {
    return `${this._basePath}/${path}`;
  }
  getFilePath(path) {
    return `file://${encodeURI(this.getFullPath(path))}`;
  }
}
