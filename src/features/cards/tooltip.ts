import { Component, type App } from "obsidian";
import { COMMENTS_ATTRIBUTE } from "../../core/looks/mark-looks";
import { plainText } from "../../core/syntax/plain-text";
import { entryOf } from "../../core/syntax/thread";
import { placeUnder } from "../../ui/popup";
import { writeSignature } from "./signature";

/** Null for an attribute that a note's own HTML supplied with something else in it. */
function commentsOf(el: HTMLElement): string[] | null {
  try {
    const value: unknown = JSON.parse(el.getAttribute(COMMENTS_ATTRIBUTE) ?? "");
    return Array.isArray(value) ? value.map(String) : null;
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
    for (const entry of comments.map(entryOf)) {
      const row = el.createDiv({ cls: "inkmark-popover-comment", attr: { dir: "auto" } });
      writeSignature(row, entry);
      row.appendText(plainText(entry.text));
    }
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
