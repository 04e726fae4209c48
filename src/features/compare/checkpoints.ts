// A checkpoint is a copy of a note, under the same path in a folder of the plugin's own. Losing one loses no writing.
import { type App, type DataAdapter, normalizePath, TFile } from "obsidian";
import { CHECKPOINTS_FOLDER, MOST_CHECKPOINTS } from "../../core/checkpoints";
import { folderOf } from "../../core/paths";
import { normalizeLineEnds } from "../../core/text/lines";
import { readNote } from "../../vault/notes";

export class Checkpoints {
  /** When each was set, by the path of its note. */
  readonly #times = new Map<string, number>();
  readonly #adapter: DataAdapter;
  readonly #root: string;
  /** One thing at a time, so that a rename cannot overtake the write before it. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly app: App,
    pluginFolder: string,
  ) {
    this.#adapter = app.vault.adapter;
    this.#root = normalizePath(`${pluginFolder}/${CHECKPOINTS_FOLDER}`);
  }

  get size(): number {
    return this.#times.size;
  }

  /** Finds the checkpoints, and removes those whose notes are gone. */
  load(): Promise<void> {
    return this.#inTurn(async () => {
      const folders = (await this.#adapter.exists(this.#root)) ? [this.#root] : [];
      for (const folder of folders) {
        const listed = await this.#adapter.list(folder);
        folders.push(...listed.folders);
        for (const copy of listed.files) {
          const path = copy.slice(this.#root.length + 1);
          if (this.app.vault.getFileByPath(path)) this.#times.set(path, (await this.#adapter.stat(copy))?.mtime ?? 0);
          else await this.#adapter.remove(copy);
        }
      }
    });
  }

  timeOf({ path }: TFile): number | undefined {
    return this.#times.get(path);
  }

  read({ path }: TFile): Promise<string> {
    return this.#inTurn(async () => normalizeLineEnds(await this.#adapter.read(this.#copyOf(path))));
  }

  /** Resolves to the number of older checkpoints that had to go. */
  set(file: TFile): Promise<number> {
    return this.#inTurn(async () => {
      const text = await readNote(this.app, file);
      await this.#adapter.write(await this.#placeFor(file.path), text);
      this.#times.set(file.path, Date.now());
      const excess = [...this.#times].sort((a, b) => b[1] - a[1]).slice(MOST_CHECKPOINTS);
      for (const [path] of excess) await this.#remove(path);
      return excess.length;
    });
  }

  remove({ path }: TFile): Promise<void> {
    return this.#inTurn(() => this.#remove(path));
  }

  followRename(oldPath: string, path: string): Promise<void> {
    return this.#inTurn(async () => {
      const time = this.#times.get(oldPath);
      if (time === undefined) return;
      await this.#remove(path);
      await this.#adapter.rename(this.#copyOf(oldPath), await this.#placeFor(path));
      this.#times.delete(oldPath);
      this.#times.set(path, time);
    });
  }

  #copyOf(path: string): string {
    return `${this.#root}/${path}`;
  }

  async #placeFor(path: string): Promise<string> {
    const copy = this.#copyOf(path);
    if (!(await this.#adapter.exists(folderOf(copy)))) await this.#adapter.mkdir(folderOf(copy));
    return copy;
  }

  async #remove(path: string): Promise<void> {
    if (this.#times.delete(path) && (await this.#adapter.exists(this.#copyOf(path))))
      await this.#adapter.remove(this.#copyOf(path));
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => null);
    return done;
  }
}
