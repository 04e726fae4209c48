// Dataview has no API for adding a field. Everything that Inkmark assumes about its internals is in this file.
import type { App, EventRef, Events } from "obsidian";

type PageFields = Record<string, unknown>;

interface DataviewPage {
  path: string;
  serialize(...args: unknown[]): PageFields;
}

interface PageIndex {
  pages: Map<string, DataviewPage>;
  touch(): void;
}

interface AppWithPlugins {
  plugins?: { plugins?: Record<string, { index?: Partial<PageIndex> } | undefined> };
}

export type AttachResult = "absent" | "attached" | "unsupported";

/** Adds fields to each page at the moment that Dataview hands it to a query, so none of them reaches its cache. */
export class DataviewAdapter {
  #patch: { prototype: DataviewPage; undo(): void } | null = null;

  constructor(
    private readonly app: App,
    private readonly fieldsOf: (path: string) => PageFields,
  ) {}

  /** Dataview has loaded, or has a new page. */
  onActivity(listener: () => void): EventRef[] {
    const events: Events = this.app.metadataCache;
    return ["dataview:api-ready", "dataview:index-ready", "dataview:metadata-change"].map((name) =>
      events.on(name, listener),
    );
  }

  /** Cheap when already attached. Switching Dataview off and on makes new classes, which are patched in turn. */
  attach(): AttachResult {
    const plugin = (this.app as AppWithPlugins).plugins?.plugins?.dataview;
    if (!plugin) return "absent";
    const { index } = plugin;
    if (!(index?.pages instanceof Map) || typeof index.touch !== "function") return "unsupported";
    const page = index.pages.values().next().value;
    if (!page) return "absent";
    const prototype = Object.getPrototypeOf(page) as DataviewPage | null;
    if (typeof prototype?.serialize !== "function" || typeof page.path !== "string") return "unsupported";
    if (prototype !== this.#patch?.prototype) {
      this.#patch?.undo();
      this.#patch = { prototype, undo: this.#wrap(prototype) };
      this.refresh();
    }
    return "attached";
  }

  detach(): void {
    this.#patch?.undo();
    this.refresh();
    this.#patch = null;
  }

  /** Makes open queries run again. */
  refresh(): void {
    if (this.#patch) (this.app as AppWithPlugins).plugins?.plugins?.dataview?.index?.touch?.();
  }

  #wrap(prototype: DataviewPage): () => void {
    const original = Reflect.get(prototype, "serialize");
    let fieldsOf: ((path: string) => PageFields) | null = this.fieldsOf;
    function serialize(this: DataviewPage, ...args: unknown[]): PageFields {
      const page = original.apply(this, args);
      for (const [name, value] of Object.entries(fieldsOf?.(this.path) ?? {})) if (!(name in page)) page[name] = value;
      return page;
    }
    prototype.serialize = serialize;
    return () => {
      // If another plugin has wrapped it since, ours stays in the chain and adds nothing.
      fieldsOf = null;
      if (prototype.serialize === serialize) prototype.serialize = original;
    };
  }
}
