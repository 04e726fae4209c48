import { CanvasCardEditor } from "./canvas-card-editor.js";
import { TextFileView } from "./views.js";

/** A tab that holds a canvas. It lists the text cards as plain text, and a double click edits one. */
export class CanvasView extends TextFileView {
  icon = "layout-dashboard";
  /** The card that is being edited. */
  cardEditor = null;
  #canvas = null;

  getViewType() {
    return "canvas";
  }
  onload() {
    super.onload();
    this.registerDomEvent(this.contentEl, "click", ({ target }) => target === this.contentEl && this.#draw());
  }
  async onLoadFile(file) {
    try {
      this.#canvas = JSON.parse(await this.app.vault.adapter._disk.raw(file.path));
    } catch {
      this.#canvas = null;
    }
    this.#draw();
  }

  #draw() {
    if (this.cardEditor) this.removeChild(this.cardEditor);
    this.cardEditor = null;
    this.contentEl.empty();
    for (const node of this.#canvas?.nodes ?? []) {
      if (node.type !== "text") continue;
      this.contentEl.createDiv({ cls: "canvas-node", text: node.text }).ondblclick = () => this.#edit(node);
    }
  }
  #edit(node) {
    this.#draw();
    const el = this.contentEl.children[this.#canvas.nodes.filter(({ type }) => type === "text").indexOf(node)];
    const save = (text) => {
      node.text = text;
      this.app.vault.modify(this.file, JSON.stringify(this.#canvas));
    };
    this.cardEditor = this.addChild(new CanvasCardEditor(this.app, el, node.text, save));
  }
}
