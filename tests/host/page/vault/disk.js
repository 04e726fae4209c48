import { later, nextTask } from "../base/leaks.js";

const READ_AHEAD = 200;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
export const isMarkdown = (path) => /\.md$/i.test(path);

/**
 * The vault's files, in memory. Contents come from the server on first use and are kept as bytes,
 * so every read makes a new string, as a real disk does.
 */
export class Disk {
  /** Path to `{ size, mtime, ctime, source, bytes }`. `source` is the server's path while the content is unchanged. */
  files = new Map();
  faults = { read: new Map(), write: new Map() };
  counts = { read: new Map(), write: new Map() };
  #unfetched = new Set();

  constructor({ files, folders }) {
    this.folders = new Set(folders);
    for (const { path, content, ...entry } of files) {
      if (content !== undefined) entry.bytes = Uint8Array.from(content, (char) => char.charCodeAt(0));
      else if (isMarkdown(path)) this.#unfetched.add(entry);
      this.files.set(path, entry);
    }
  }

  snapshot() {
    const files = [...this.files].map(([path, { size, mtime, ctime, source, bytes }]) => ({
      path,
      size,
      mtime,
      ctime,
      source,
      // One character for each byte, so that a file that is not UTF-8 comes through JSON unharmed.
      content: source ? undefined : Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""),
    }));
    return { files, folders: [...this.folders] };
  }

  /** The text as stored, BOM included, with no faults and no counting. */
  async raw(path) {
    return decoder.decode(await this.bytes(path));
  }

  async bytes(path) {
    const entry = this.files.get(path);
    if (!entry) throw Object.assign(new Error(`ENOENT: no such file or directory, open '${path}'`), { code: "ENOENT" });
    if (!entry.bytes) await (entry.fetching ?? this.#fetch(entry));
    if (!entry.bytes) throw new Error(`EIO: cannot read '${path}'`);
    return entry.bytes;
  }

  /** A slow read returns what the file held when the read began. */
  async read(path) {
    const [bytes] = await Promise.all([this.bytes(path), this.access("read", path)]);
    return bytes;
  }

  /** Counts an access and plays the fault set for its path, or for `*`. */
  async access(kind, path) {
    this.counts[kind].set(path, (this.counts[kind].get(path) ?? 0) + 1);
    const key = this.faults[kind].has(path) ? path : "*";
    const fault = this.faults[kind].get(key);
    if (fault && --fault.times <= 0) this.faults[kind].delete(key);
    await (fault?.delay ? new Promise((resolve) => later(resolve, fault.delay)) : nextTask());
    if (fault?.fail) throw Object.assign(new Error(`EIO: i/o error, ${kind} '${path}'`), { code: "EIO" });
  }

  put(path, data, options) {
    const bytes = typeof data === "string" ? encoder.encode(data) : new Uint8Array(data);
    const old = this.files.get(path);
    const mtime = options?.mtime ?? Math.max(Date.now(), Math.floor(old?.mtime ?? 0) + 1);
    this.files.set(path, { bytes, size: bytes.length, mtime, ctime: options?.ctime ?? old?.ctime ?? mtime });
    this.addParents(path);
  }

  addParents(path) {
    if (path.startsWith("file:")) return;
    for (let at = path.indexOf("/"); at > 0; at = path.indexOf("/", at + 1)) this.folders.add(path.slice(0, at));
  }

  /** Moves a file or a whole folder; a null target deletes it. */
  move(from, to) {
    const inside = (path) => path === from || path.startsWith(`${from}/`);
    const isFile = this.files.has(from);
    for (const path of isFile ? [from] : [...this.files.keys()].filter(inside)) {
      if (to !== null) this.files.set(to + path.slice(from.length), this.files.get(path));
      this.files.delete(path);
    }
    for (const path of isFile ? [] : [...this.folders].filter(inside)) {
      if (to !== null) this.folders.add(to + path.slice(from.length));
      this.folders.delete(path);
    }
    if (to !== null) this.addParents(to);
  }

  #fetch(first) {
    const batch = [first];
    if (this.#unfetched.delete(first)) {
      for (const entry of this.#unfetched) {
        if (batch.length === READ_AHEAD) break;
        this.#unfetched.delete(entry);
        batch.push(entry);
      }
    }
    const fetching = (async () => {
      const response = await fetch("/read", {
        method: "POST",
        body: JSON.stringify(batch.map(({ source }) => source)),
      });
      const buffer = await response.arrayBuffer();
      let at = 0;
      JSON.parse(response.headers.get("x-lengths")).forEach((length, i) => {
        if (length !== null) batch[i].bytes = new Uint8Array(buffer, at, length);
        at += length;
      });
    })();
    for (const entry of batch) entry.fetching = fetching;
    return fetching;
  }
}
