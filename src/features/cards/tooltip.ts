import { type App, Component } from "obsidian";
import { COMMENTS_ATTRIBUTE } from "../../core/looks/mark-looks";
import type { ThreadEntry } from "../../core/syntax/mark";
import { renderComment } from "../../render/inline/comment";
import { placeUnder } from "../../ui/popup";
import * as v from "valibot";

const COMMENTS = v.array(v.object({ author: v.nullable(v.string()), date: v.nullable(v.string()), text: v.string() }));

/** Null for an attribute that a note's own HTML supplied with something else in it. */
function commentsOf(el: HTMLElement): ThreadEntry[] | null {
  try {
    return v.parse(COMMENTS, JSON.parse(el.getAttribute(COMMENTS_ATTRIBUTE) ?? ""));
  } catch {
    return null;
  }
}

/** Shows a rendered mark's comments, footnotes too, for reading only. */
export class ThreadTooltip extends Component {
  #shown: { anchor: HTMLElement; el: HTMLElement } | null = null;

  constructor(private readonly app: App) {
    super();
  }

  override onload(): void {
    this.registerEvent(
      this.app.workspace.on("active-leaf-change", (leaf) => {
        if (!leaf?.view.containerEl.contains(this.#shown?.anchor ?? null)) this.hide();
      }),
    );
  }

  override onunload(): void {
    this.hide();
  }

  show(anchor: HTMLElement | null): void {
    if (anchor && anchor === this.#shown?.anchor) return;
    this.hide();
    const comments = anchor && commentsOf(anchor);
    if (!anchor || !comments) return;
    const el = anchor.doc.body.createDiv({ cls: "inkmark-popover", attr: { role: "tooltip" } });
    const inline = { app: this.app, sourcePath: this.app.workspace.getActiveFile()?.path ?? "" };
    for (const comment of comments) renderComment(el.createDiv("inkmark-popover-comment"), comment, "card", inline);
    this.#shown = { anchor, el };
    this.place();
  }

  place(): void {
    if (!this.#shown) return;
    const { anchor, el } = this.#shown;
    const box = anchor.getBoundingClientRect();
    if (!anchor.isShown() || box.bottom < 0 || box.top > anchor.win.innerHeight) return this.hide();
    placeUnder(el, box);
  }

  hide(): void {
    this.#shown?.el.remove();
    this.#shown = null;
  }
}
