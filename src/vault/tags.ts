import { Component, getAllTags, type App } from "obsidian";
import type { MarkIndex } from "../core/index/mark-index";
import type { QueryEnvironment } from "../core/query/query";
import { Pacer } from "./pacer";

/** Each note's tags, remembered, since asking Obsidian about every note takes longer than a search may. */
export class NoteTags extends Component implements QueryEnvironment {
  readonly #known = new Map<string, readonly string[]>();
  #preparing: symbol | null = null;

  constructor(
    private readonly app: App,
    private readonly index: MarkIndex,
  ) {
    super();
  }

  override onload(): void {
    const { metadataCache, vault } = this.app;
    const forget = ({ path }: { path: string }): boolean => this.#known.delete(path);
    this.registerEvent(metadataCache.on("changed", forget));
    this.registerEvent(vault.on("rename", forget));
    this.register(this.index.changed.on(forget));
    this.register(() => {
      this.#preparing = null;
    });
  }

  tagsOf(path: string): readonly string[] {
    let tags = this.#known.get(path);
    if (tags) return tags;
    const cache = this.app.metadataCache.getCache(path);
    tags = (cache && getAllTags(cache)) ?? [];
    if (cache) this.#known.set(path, tags);
    return tags;
  }

  /** Looks up the tags of all indexed notes in slices, ahead of a search. */
  async prepare(): Promise<void> {
    const turn = Symbol();
    this.#preparing = turn;
    const pacer = new Pacer();
    for (const { path } of this.index.notes()) {
      while (pacer.due) await pacer.pause();
      if (this.#preparing !== turn) return;
      this.tagsOf(path);
    }
  }
}
