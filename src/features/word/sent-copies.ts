// The copies of the notes that went to Word, as files in the plugin's folder.
import { type DataAdapter, normalizePath } from "obsidian";
import { MOST_SENT_COPIES, readSentCopy, SENT_FOLDER, type SentCopy } from "../../core/word/sent-copy";

export class SentCopies {
  readonly #folder: string;

  constructor(
    private readonly adapter: DataAdapter,
    pluginFolder: string,
  ) {
    this.#folder = normalizePath(`${pluginFolder}/${SENT_FOLDER}`);
  }

  async add(id: string, copy: SentCopy): Promise<void> {
    if (!(await this.adapter.exists(this.#folder))) await this.adapter.mkdir(this.#folder);
    await this.adapter.write(`${this.#folder}/${id}.json`, JSON.stringify(copy));
    for (const path of (await this.#newestFirst()).slice(MOST_SENT_COPIES)) await this.adapter.remove(path);
  }

  async get(id: string): Promise<SentCopy | null> {
    const path = `${this.#folder}/${id}.json`;
    return (await this.adapter.exists(path)) ? readSentCopy(await this.adapter.read(path)) : null;
  }

  async all(): Promise<SentCopy[]> {
    const texts = await Promise.all((await this.#newestFirst()).map((path) => this.adapter.read(path)));
    return texts.flatMap((json) => readSentCopy(json) ?? []);
  }

  async #newestFirst(): Promise<string[]> {
    const { files } = (await this.adapter.exists(this.#folder)) ? await this.adapter.list(this.#folder) : { files: [] };
    const timed = await Promise.all(
      files.map(async (path) => ({ path, time: (await this.adapter.stat(path))?.mtime ?? 0 })),
    );
    return timed.sort((a, b) => b.time - a.time).map(({ path }) => path);
  }
}
