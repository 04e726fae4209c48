import { foldEnd, isItem } from "../editor/folding.js";
import { MarkdownPreviewView } from "../reading/reading-view.js";
import { MarkdownPreviewRenderer } from "../reading/renderer.js";

const contexts = new WeakMap();
MarkdownPreviewRenderer.registerPostProcessor((el, context) => void contexts.set(el, context));

/** Reading view with folded headings and list items. Scrolling to a line does not unfold it. */
export class FoldingPreviewView extends MarkdownPreviewView {
  #folds = [];
  /** A section that is out of the page may still be hidden by a fold that has gone. */
  #hasFolded = false;

  getFoldInfo() {
    // Only `from` is to be relied on.
    return { folds: this.#folds.map(({ from }) => ({ from, to: from + 1 })), lines: this.#doc.lines };
  }
  applyFoldInfo({ folds }) {
    this.#folds = folds.map(({ from }) => ({ from, to: foldEnd(this.#doc, from) }));
    this.#hasFolded = true;
    this.update();
  }
  set(text, clear) {
    if (clear) this.#folds = [];
    super.set(text, clear);
  }
  update(wanted) {
    super.update(wanted);
    // Hiding sections brings others into range.
    while (this.#hasFolded && this.#hideFolded()) super.update(wanted);
  }

  get #doc() {
    return this.view.editMode.cm.state.doc;
  }
  /** Returns whether it hid or showed a section. */
  #hideFolded() {
    let changed = false;
    for (const el of this.sizerEl.children) {
      const info = contexts.get(el)?.getSectionInfo(el);
      if (!info) continue;
      const start = info.lineStart;
      const hidden = this.#folds.some(({ from, to }) => from < start && start <= to);
      changed ||= hidden !== el.hasClass("host-folded");
      el.toggleClass("host-folded", hidden);
      const lines = [];
      for (let line = start; line <= Math.min(info.lineEnd, this.#doc.lines - 1); line++)
        if (isItem(this.#doc.line(line + 1).text)) lines.push(line);
      for (const [nth, item] of el.findAll("li").entries())
        item.toggleClass(
          "is-collapsed",
          this.#folds.some(({ from }) => from === lines[nth]),
        );
    }
    return changed;
  }
}
