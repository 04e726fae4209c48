import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const PLUGINS = ".obsidian/plugins";
const ENABLED = ".obsidian/community-plugins.json";
/** The one hidden folder that is read, so that importing from HiNote can be tried. */
const HINOTE = ".hinote";
const PLUGIN_FILES = ["main.js", "manifest.json", "styles.css", "data.json"];

/** What the page's disk starts from: a folder that is only ever read, with in-memory files laid over it. */
export class VaultSource {
  /** Vault path to `{ size, mtime, ctime }` and either `file`, a real path, or `bytes`. */
  entries = new Map();
  folders = new Set();
  #enabled = new Set();

  constructor(dir) {
    if (dir) this.#walk(dir, "");
    this.dir = dir;
  }

  add(path, content) {
    const bytes = Buffer.from(content);
    const now = Date.now();
    this.entries.set(path, { bytes, size: bytes.length, mtime: now, ctime: now });
    for (let at = path.indexOf("/"); at > 0; at = path.indexOf("/", at + 1)) this.folders.add(path.slice(0, at));
  }

  /** Installs the plugins that the vault lists, in its order. */
  addListedPlugins() {
    const listed = this.readJson(ENABLED);
    for (const id of Array.isArray(listed) ? listed : []) {
      if (this.dir && /^[\w-][\w.-]*$/.test(id)) this.#linkPlugin(id, join(this.dir, PLUGINS, id));
      if (this.entries.has(`${PLUGINS}/${id}/main.js`)) this.#enabled.add(id);
    }
    if (this.dir) this.#link(`${PLUGINS}/inkmark/data.json`, join(this.dir, PLUGINS, "inkmark/data.json"));
  }

  /** Installs `{ dir }`, `{ id, source, css }` or `{ id, files }`; each also takes `data` and `enabled`. */
  addPlugin({
    dir,
    source,
    css = "",
    files,
    data,
    enabled = true,
    id = dir ? JSON.parse(readFileSync(join(dir, "manifest.json"), "utf8")).id : "test",
  }) {
    if (dir) this.#linkPlugin(id, dir);
    else
      files ??= {
        "main.js": source,
        "styles.css": css,
        "manifest.json": JSON.stringify({ id, name: id, version: "1.0.0" }),
      };
    for (const [name, text] of Object.entries(files ?? {})) this.add(`${PLUGINS}/${id}/${name}`, text);
    if (data !== undefined)
      this.add(`${PLUGINS}/${id}/data.json`, typeof data === "string" ? data : JSON.stringify(data));
    this.#enabled[enabled ? "add" : "delete"](id);
    this.add(ENABLED, JSON.stringify([...this.#enabled]));
  }

  /** A listed file's bytes, or null. Nothing outside the listing can be read. */
  read(path) {
    const entry = this.entries.get(path);
    try {
      return entry.bytes ?? readFileSync(entry.file);
    } catch {
      return null;
    }
  }

  readJson(path) {
    try {
      return JSON.parse(this.read(path) ?? readFileSync(join(this.dir, path)));
    } catch {
      return null;
    }
  }

  listing() {
    return {
      folders: [...this.folders],
      files: [...this.entries].map(([path, { size, mtime, ctime }]) => ({ path, source: path, size, mtime, ctime })),
    };
  }

  #walk(dir, prefix) {
    for (const entry of readdirSync(dir, { withFileTypes: true })) {
      if (entry.name.startsWith(".") && prefix + entry.name !== HINOTE) continue;
      const path = prefix + entry.name.normalize("NFC");
      if (entry.isDirectory()) {
        this.folders.add(path);
        this.#walk(join(dir, entry.name), `${path}/`);
      } else if (entry.isFile()) this.#link(path, join(dir, entry.name));
    }
  }
  #linkPlugin(id, dir) {
    for (const name of PLUGIN_FILES) this.#link(`${PLUGINS}/${id}/${name}`, join(dir, name));
  }
  #link(path, file) {
    const stat = statSync(file, { throwIfNoEntry: false });
    if (stat && !this.entries.get(path)?.bytes)
      this.entries.set(path, {
        file,
        size: stat.size,
        mtime: Math.round(stat.mtimeMs),
        ctime: Math.round(stat.birthtimeMs),
      });
  }
}
