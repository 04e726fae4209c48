import { installDom } from "../base/dom.js";
import { Component } from "../base/events.js";
import { MarkdownEditView } from "../editor/edit-view.js";

/** Edits a canvas's text card in an iframe, of which the workspace says nothing. It is the editor's info, and has no file. */
export class CanvasCardEditor extends Component {
  file = null;
  hoverPopover = null;

  constructor(app, cardEl, text, save) {
    super();
    Object.assign(this, { app, save });
    cardEl.empty();
    const win = cardEl.createEl("iframe").contentWindow;
    installDom(win);
    win.document.head.append(...document.head.findAll("style").map((style) => style.cloneNode(true)));
    win.document.body.className = document.body.className;
    win.addEventListener("keydown", (event) => app.keymap.onKeyDown(event, window), true);
    this.contentEl = win.document.body;
    this.editMode = this.addChild(new MarkdownEditView(this));
    this.editor = this.editMode.editor;
    this.editMode.setLivePreview(true);
    this.editMode.set(text, true);
  }
  getMode() {
    return "source";
  }
  _edited() {
    this.save(this.editMode.get());
  }
}
