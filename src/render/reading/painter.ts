import { Component, type MarkdownPostProcessorContext, type Plugin } from "obsidian";
import { markdownViews } from "../../vault/notes";
import { Pacer } from "../../vault/pacer";
import type { SpanRegistry } from "../span-registry";
import { NoteSources } from "./note-sources";
import { Rendering } from "./rendering";
import { REPAIRED } from "./repair";

/** Obsidian renders a changed note a moment after it reports the change. */
const AFTER_CHANGE_MS = 300;

/** Draws the registry's spans wherever Obsidian renders Markdown: Reading view, embeds, callouts, tables, exports. */
export class ReadingPainter extends Component {
  readonly #renderings = new Set<Rendering>();
  readonly #stale = new Set<Rendering>();
  /** Notes that have changed since they were painted. */
  readonly #changed = new Set<string>();
  readonly #sources: NoteSources;
  #timer = 0;
  readonly #plugin: Plugin;
  readonly #registry: SpanRegistry;

  constructor(plugin: Plugin, registry: SpanRegistry) {
    super();
    this.#plugin = plugin;
    this.#registry = registry;
    this.#sources = new NoteSources(plugin.app);
  }

  override onload(): void {
    const { app } = this.#plugin;
    this.#plugin.registerMarkdownPostProcessor((el, context) => this.#process(el, context));
    this.register(this.#registry.changed.on((path) => this.#repaint(path, 0)));
    // A section is not rendered again when only a comment, or a footnote elsewhere, has changed.
    this.registerEvent(
      app.vault.on("modify", (file) => this.#changed.add(file.path) && this.#repaintChanged(file.path)),
    );
    this.registerEvent(app.workspace.on("layout-change", () => this.#repaintChanged()));
    if (app.workspace.layoutReady) for (const view of markdownViews(app)) view.previewMode.rerender(true);
  }

  override onunload(): void {
    window.clearTimeout(this.#timer);
    this.#stale.clear();
    for (const rendering of [...this.#renderings]) {
      rendering.restore();
      rendering.unload();
    }
    this.#renderings.clear();
  }

  /** Paints the sections of a view that hold a 0-based line again. Null stands for the footnotes. */
  async repaintLine(container: HTMLElement, line: number | null): Promise<void> {
    for (const one of [...this.#renderings]) {
      if (container.contains(one.containerEl) && one.holdsLine(line)) await one.paint();
    }
  }

  async #process(el: HTMLElement, context: MarkdownPostProcessorContext): Promise<void> {
    if (el.querySelector(`.${REPAIRED}`)) return;
    const rendering = new Rendering(el, context, this.#registry, this.#sources);
    this.#renderings.add(rendering);
    rendering.register(() => this.#renderings.delete(rendering) && this.#stale.delete(rendering));
    context.addChild(rendering);
    await rendering.paint();
  }

  /**
   * A note that is only open for editing waits, since it is saved every few seconds while the user types. Comments in its
   * callouts and tables do not: they may be footnotes, which are edited elsewhere.
   */
  #repaintChanged(saved?: string): void {
    for (const path of this.#changed) {
      const views = markdownViews(this.#plugin.app).filter((view) => view.file?.path === path);
      const waits = views.length > 0 && views.every((view) => view.getMode() === "source");
      if (!waits) this.#changed.delete(path);
      if (!waits || path === saved)
        this.#repaint(path, AFTER_CHANGE_MS, waits ? ".cm-editor :has(.inkmark-commented)" : "*");
    }
  }

  #repaint(path: string | undefined, delay: number, selector = "*"): void {
    const before = this.#stale.size;
    for (const rendering of this.#renderings)
      if ((path ?? rendering.path) === rendering.path && rendering.containerEl.matches(selector))
        this.#stale.add(rendering);
    if (this.#stale.size === 0 || (this.#stale.size === before && delay > 0)) return;
    window.clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#paintStale(), delay);
  }

  async #paintStale(): Promise<void> {
    const pacer = new Pacer();
    const shownFirst = [...this.#stale].sort(
      (a, b) => Number(b.containerEl.isConnected) - Number(a.containerEl.isConnected),
    );
    for (const rendering of shownFirst) {
      if (this.#stale.delete(rendering)) await rendering.paint();
      while (pacer.due) await pacer.pause();
    }
  }
}
