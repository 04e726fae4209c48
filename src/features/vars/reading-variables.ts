import { Component, debounce, type App } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { normalizeLineEnds } from "../../core/text/lines";
import { markdownViews } from "../../vault/notes";
import { mayHoldVars } from "./model/blocks";
import { blocksIn, type Palettes } from "./palettes";

const DELAY_MS = 30;

/** Keeps each note's CSS variables on its own Reading view. */
export class ReadingVariables extends Component {
  readonly request = debounce(() => this.#sync(), DELAY_MS);
  /** For each view, the note that it showed and the variables that were set for it. */
  readonly #applied = new Map<HTMLElement, { text: string; names: string[] }>();

  constructor(
    private readonly app: App,
    private readonly palettes: Palettes,
  ) {
    super();
  }

  override onload(): void {
    const { workspace, metadataCache } = this.app;
    // A view that has variables may now show another note, or the same one without its block.
    const check = (): void => {
      if (this.#applied.size > 0) this.request();
    };
    this.registerEvent(workspace.on("layout-change", check));
    this.registerEvent(workspace.on("file-open", check));
    this.registerEvent(metadataCache.on("changed", check));
  }

  override onunload(): void {
    this.request.cancel();
    for (const el of this.#applied.keys()) this.#clear(el);
  }

  #sync(): void {
    const views = markdownViews(this.app).filter((view) => view.getMode() === "preview");
    const shown = new Map(views.map(({ previewMode }) => [previewMode.containerEl, previewMode.get()]));
    for (const [el, { text }] of this.#applied) if (shown.get(el) !== text) this.#clear(el);
    for (const [el, text] of shown) {
      if (this.#applied.has(el)) continue;
      const { variables } = this.palettes.of(
        mayHoldVars(text) ? blocksIn(new NoteSyntax(normalizeLineEnds(text))) : [],
      );
      el.setCssProps(variables);
      this.#applied.set(el, { text, names: Object.keys(variables) });
    }
  }

  #clear(el: HTMLElement): void {
    for (const name of this.#applied.get(el)?.names ?? []) el.style.removeProperty(name);
    this.#applied.delete(el);
  }
}
