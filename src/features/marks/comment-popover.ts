import { Component, type App } from "obsidian";
import { COMMENTS_ATTRIBUTE } from "../../core/looks/mark-looks";
import { plainText } from "../../core/syntax/plain-text";

/** The pixels between the popover and its mark, or the window's edge. */
const GAP = 6;

/** Null for an attribute that a note's own HTML supplied with something else in it. */
function commentsOf(el: HTMLElement): string[] | null {
  try {
    const value: unknown = JSON.parse(el.getAttribute(COMMENTS_ATTRIBUTE) ?? "");
    return Array.isArray(value) ? value.map(String) : null;
  } catch {
    return null;
  }
}

/** Shows a rendered mark's comments on hover, tap or keyboard focus, in every window. */
export class CommentPopover extends Component {
  #shown: { anchor: HTMLElement; el: HTMLElement } | null = null;
  readonly #watchers = new Map<Document, Component>();

  constructor(private readonly app: App) {
    super();
  }

  override onload(): void {
    const { workspace } = this.app;
    this.#watch(workspace.containerEl.doc);
    if (workspace.layoutReady) workspace.iterateAllLeaves((leaf) => this.#watch(leaf.view.containerEl.doc));
    this.registerEvent(workspace.on("window-open", (opened) => this.#watch(opened.doc)));
    this.registerEvent(workspace.on("window-close", (closed) => this.#unwatch(closed.doc)));
    this.registerEvent(
      workspace.on("active-leaf-change", (leaf) => {
        if (!leaf?.view.containerEl.contains(this.#shown?.anchor ?? null)) this.#hide();
      }),
    );
  }

  override onunload(): void {
    this.#hide();
  }

  #watch(doc: Document): void {
    if (this.#watchers.has(doc)) return;
    const watcher = this.addChild(new Component());
    this.#watchers.set(doc, watcher);
    for (const type of ["mouseover", "click", "focusin"] as const)
      watcher.registerDomEvent(doc, type, (event) => this.#follow(event));
    watcher.registerDomEvent(doc, "keydown", (event) => {
      if (event.key === "Escape") this.#hide();
    });
    watcher.registerDomEvent(doc, "scroll", () => this.#place(), { capture: true, passive: true });
  }

  #unwatch(doc: Document): void {
    const watcher = this.#watchers.get(doc);
    if (watcher) this.removeChild(watcher);
    this.#watchers.delete(doc);
  }

  #follow({ target }: Event): void {
    const el = target as Partial<HTMLElement> | null;
    if (el?.closest?.(".inkmark-popover")) return;
    const anchor = el?.closest?.<HTMLElement>(".inkmark-commented");
    if (anchor && anchor === this.#shown?.anchor) return;
    this.#hide();
    const comments = anchor && commentsOf(anchor);
    if (!anchor || !comments) return;
    const popover = anchor.doc.body.createDiv({ cls: "inkmark-popover", attr: { role: "tooltip" } });
    for (const comment of comments)
      popover.createDiv({ cls: "inkmark-popover-comment", text: plainText(comment), attr: { dir: "auto" } });
    this.#shown = { anchor, el: popover };
    this.#place();
  }

  #place(): void {
    if (!this.#shown) return;
    const { anchor, el } = this.#shown;
    const { innerWidth, innerHeight } = anchor.win;
    const box = anchor.getBoundingClientRect();
    if (!anchor.isShown() || box.bottom < 0 || box.top > innerHeight) return this.#hide();
    const fitsBelow = box.bottom + GAP + el.offsetHeight < innerHeight;
    el.setCssProps({
      "--inkmark-x": `${Math.max(GAP, Math.min(box.left, innerWidth - el.offsetWidth - GAP))}px`,
      "--inkmark-y": `${fitsBelow ? box.bottom + GAP : Math.max(GAP, box.top - GAP - el.offsetHeight)}px`,
    });
  }

  #hide(): void {
    this.#shown?.el.remove();
    this.#shown = null;
  }
}
