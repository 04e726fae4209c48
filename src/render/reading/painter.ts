// The reading painter draws spans on the HTML that Obsidian makes of a note. A span is a range of the Markdown, and the
// HTML does not say where its text came from, so most of the work is to find that out. `ReadingPainter` makes a
// `Rendering` of each element that Obsidian hands over, and decides when to paint it again. Painting has five steps.
//
// Take the note `A **{={due}bold=}** word`, which Obsidian renders as `<p>A <strong>{={due}bold=}</strong> word</p>`.
//
// 1. runs.ts collects the text nodes of each rendered block into a run. Here there is one: "A {={due}bold=} word".
// 2. core/rendered/passages.ts predicts what each block of the note (from note-sources.ts) will show, with the source
//    offset of each character. The asterisks will not show, so the offsets are 0, 1, 4 to 16, and 19 to 23.
// 3. core/rendered/match.ts pairs each run with the passage that reads most like it. A run that has none, such as a
//    query's result, is parsed as its own source.
// 4. core/rendered/align.ts gives the run's characters the passage's offsets, by a diff if the prediction was not exact.
// 5. paint-run.ts draws the spans. The annotation covers the offsets 11 to 15, which are the run's characters 9 to 13.
//    The text node is split there, "bold" is wrapped and the delimiters are emptied, which leaves
//    `<p>A <strong><span class="…">bold</span></strong> word</p>`. Each change to the DOM records how to take it back.
//
// If Obsidian took an identifier for an HTML tag, repair.ts renders that part again after step 3, and it is matched anew.
//
// selected-source.ts goes the other way, from a selection to the note. It shares steps 1, 2 and 4. As the note is about to
// be changed, it does not take the likeliest passage, but only one that is certain (core/rendered/pairing.ts).
import { Component, type MarkdownPostProcessorContext, type Plugin } from "obsidian";
import type { Refusal } from "../../core/refusal";
import { markdownViews } from "../../vault/notes";
import { Pacer } from "../../vault/pacer";
import type { SpanRegistry } from "../span-registry";
import { NoteSources } from "./note-sources";
import { Rendering } from "./rendering";
import { REPAIRED } from "./repair";
import { selectedSource, type SelectedSource } from "./selected-source";

/** Obsidian renders a changed note a moment after it reports the change. */
const AFTER_CHANGE_MS = 300;
/** A callout or table in Live Preview that holds a mark with comments. */
const COMMENTED_IN_EDITOR = ".cm-editor :has(.inkmark-commented)";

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
      app.vault.on("modify", (file) => {
        this.#changed.add(file.path);
        this.#repaintChanged(file.path);
      }),
    );
    // What is drawn remembers its note's path.
    this.registerEvent(app.vault.on("rename", ({ path }) => this.#repaint(path, 0)));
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

  /** The part of a note that a selection in rendered Markdown shows, or why that is not certain. */
  sourceOf(selected: Range): Promise<SelectedSource | Refusal> {
    return selectedSource(selected, [...this.#renderings], this.#sources);
  }

  async #process(el: HTMLElement, context: MarkdownPostProcessorContext): Promise<void> {
    // A repair's own rendering comes through here too. The rendering that asked for it paints it.
    if (el.querySelector(`.${REPAIRED}`)) return;
    const rendering = new Rendering(el, context, this.#registry, this.#sources);
    this.#renderings.add(rendering);
    rendering.register(() => {
      this.#renderings.delete(rendering);
      this.#stale.delete(rendering);
    });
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
      if (!waits || path === saved) this.#repaint(path, AFTER_CHANGE_MS, waits ? COMMENTED_IN_EDITOR : "*");
    }
  }

  /** Without a path, the renderings of every note are painted again. */
  #repaint(path: string | undefined, delay: number, selector = "*"): void {
    const before = this.#stale.size;
    for (const rendering of this.#renderings) {
      const isOfNote = path === undefined || path === rendering.path;
      if (isOfNote && rendering.containerEl.matches(selector)) this.#stale.add(rendering);
    }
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
