import { cancelLater, later } from "../base/leaks.js";
import { resolveSubpath } from "../base/util.js";
import { MarkdownEditView } from "../editor/edit-view.js";
import { setIcon } from "../ui/icons.js";
import { Notice } from "../ui/notice.js";
import { textOf } from "../vault/note-metadata.js";
import { FoldingPreviewView } from "./folding-preview.js";
import { merge } from "./merge.js";
import { TextFileView } from "./views.js";

const SAVE_DELAY_MS = 2000;
const withLf = (text) => text.replace(/\r\n?/g, "\n");

export class MarkdownView extends TextFileView {
  hoverPopover = null;
  /** The note's text when it was last read or saved, with LF line ends. */
  #saved = "";
  #saveTimer = null;
  #previewTimer = null;

  constructor(leaf) {
    super(leaf);
    this.currentMode = this.editMode = this.addChild(new MarkdownEditView(this));
    this.previewMode = this.addChild(new FoldingPreviewView(this));
    this.editor = this.editMode.editor;
    this.modeButtonEl = this.addAction("book-open", "Toggle reading view", () =>
      this._switch({ mode: this.getMode() === "source" ? "preview" : "source" }),
    );
    this.requestSave = () => {
      this.#saveTimer ??= later(() => this.save(), SAVE_DELAY_MS);
    };
    this.editMode.livePreview = this.app.vault.getConfig("livePreview");
  }
  onload() {
    super.onload();
    this.registerEvent(this.app.vault.on("modify", (file) => file === this.file && this.#reload()));
    this._updateOptions();
  }
  get data() {
    return this.getViewData();
  }
  getViewType() {
    return "markdown";
  }
  getMode() {
    return this.currentMode === this.previewMode ? "preview" : "source";
  }
  getViewData() {
    return this.editMode.get();
  }
  setViewData(text, clear) {
    this.editMode.set(withLf(text), clear);
    this.previewMode.set(withLf(text), clear);
  }
  clear() {
    this.setViewData("", true);
  }
  onResize() {
    this.editMode.cm.setRoot(this.containerEl.doc);
    this.editor.refresh();
    this.previewMode.onResize();
  }

  getState() {
    return { ...super.getState(), mode: this.getMode(), source: !this.editMode.livePreview };
  }
  async setState(state, result) {
    this.editMode.setLivePreview(!(state.source ?? !this.editMode.livePreview));
    const reading = (state.mode ?? this.getMode()) === "preview";
    const switched = reading !== (this.getMode() === "preview");
    const line = switched && this.file?.path === state.file ? this.currentMode.getScroll() : 0;
    this.currentMode = reading ? this.previewMode : this.editMode;
    this.editMode.containerEl.toggle(!reading);
    this.previewMode.containerEl.toggle(reading);
    this.containerEl.dataset.mode = this.getMode();
    setIcon(this.modeButtonEl, reading ? "pen-line" : "book-open");
    if (switched) await this.save();
    await super.setState(state, result);
    if (reading) this.previewMode.set(this.getViewData());
    if (line) this.currentMode.applyScroll(line);
  }
  _switch(state) {
    return this.leaf.setViewState({ type: "markdown", state: { ...this.getState(), ...state } }, { focus: true });
  }

  getEphemeralState() {
    return { cursor: { from: this.editor.getCursor("anchor"), to: this.editor.getCursor("head") } };
  }
  setEphemeralState({ line, match, subpath, cursor, scroll, focus }) {
    const { doc } = this.editMode.cm.state;
    const reading = this.getMode() === "preview";
    if (subpath) line = resolveSubpath(this.app.metadataCache.getFileCache(this.file), subpath)?.start.line;
    let range = match?.matches?.[0]?.map((offset) => Math.min(offset, doc.length));
    if (!range && line >= 0 && line < doc.lines) range = [doc.line(line + 1).from, doc.line(line + 1).to];
    if (range && reading) this.previewMode.reveal(doc.lineAt(range[0]).number - 1, true);
    else if (range) this.editMode.reveal(...range);
    if (cursor && !reading) this.editor.setSelection(cursor.from, cursor.to);
    if (scroll !== undefined) this.currentMode.applyScroll(scroll);
    if (focus) (reading ? this.previewMode.scrollEl : this.editor).focus({ preventScroll: true });
  }

  async onLoadFile(file) {
    const text = this.#twins()[0]?.getViewData() ?? (await this.#read());
    if (file !== this.file || !this._loaded) return;
    this.#saved = this.#twins()[0]?.#saved ?? text;
    this.#showTitle();
    this.setViewData(text, true);
    this._shown = file;
  }
  async onUnloadFile() {
    cancelLater(this.#previewTimer);
    await this.save();
    this._shown = null;
  }
  async onRename(file) {
    this.#showTitle();
    await super.onRename(file);
  }

  /** Writes the editor's text, so a CRLF note that is edited is saved with LF. */
  async save() {
    cancelLater(this.#saveTimer);
    this.#saveTimer = null;
    const { file } = this;
    const text = this.getViewData();
    const before = this.#saved;
    if (!file || file.deleted || file !== this._shown || text === before) return;
    this.#saved = text;
    try {
      await this.app.vault.modify(file, text);
    } catch (error) {
      if (file === this.file) this.#saved = before;
      new Notice(`Failed to save "${file.path}". ${error.message}`);
    }
  }

  _edited() {
    this.requestSave();
    cancelLater(this.#previewTimer);
    this.#previewTimer = later(() => {
      for (const twin of this.#twins()) twin.setViewData(this.getViewData(), false);
      if (this.getMode() === "preview") this.previewMode.set(this.getViewData());
      if (this.app.workspace._["quick-preview"]?.length)
        this.app.workspace.trigger("quick-preview", this.file, this.getViewData());
    }, 10);
  }
  _updateOptions() {
    for (const el of [this.editMode.containerEl, this.previewMode.scrollEl])
      el.toggleClass("is-readable-line-width", this.app.vault.getConfig("readableLineLength"));
    this.editMode.updateOptions();
  }

  #showTitle() {
    for (const { titleEl } of [this.editMode, this.previewMode]) titleEl.setText(this.file.basename);
  }
  #twins() {
    return this.app.workspace
      .getLeavesOfType("markdown")
      .map(({ view }) => view)
      .filter((view) => view !== this && view._shown === this.file);
  }
  /** The app's own reads are neither counted nor made to fail. */
  async #read() {
    return withLf(textOf(await this.app.vault.adapter._disk.bytes(this.file.path)));
  }
  async #reload() {
    const { file } = this;
    const text = await this.#read();
    if (file !== this.file || text === this.#saved) return;
    const merged = merge(this.#saved, this.getViewData(), text);
    this.#saved = text;
    this.setViewData(merged, false);
    if (merged !== text) this.requestSave();
  }
}
