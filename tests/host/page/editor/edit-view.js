import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { Annotation, Compartment, EditorSelection, EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, drawSelection, EditorView, keymap, lineNumbers, ViewPlugin } from "@codemirror/view";
import { Component } from "../base/events.js";
import { later } from "../base/leaks.js";
import { FLASH_MS } from "../reading/reading-view.js";
import { Menu } from "../ui/menu.js";
import { blockPreview, padTables, processorsChanged } from "./block-preview.js";
import { blocksField } from "./blocks.js";
import { Editor } from "./editor.js";
import {
  cellEditorFactory,
  editorEditorField,
  editorInfoField,
  editorLivePreviewField,
  setLivePreview,
} from "./fields.js";
import { findMatch } from "./find.js";
import { foldedLines, folding, foldLines } from "./folding.js";
import { inlinePreview } from "./inline-preview.js";

const fromDisk = Annotation.define();
const options = new Compartment();
const setFlash = StateEffect.define();
const flash = StateField.define({
  create: () => Decoration.none,
  update: (value, tr) => tr.effects.findLast((effect) => effect.is(setFlash))?.value ?? value.map(tr.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The editing half of a Markdown view: Live Preview and Source mode. */
export class MarkdownEditView extends Component {
  livePreview = true;
  #views = new Set();

  constructor(view) {
    super();
    Object.assign(this, { view, app: view.app });
    this.containerEl = view.contentEl.createDiv("markdown-source-view cm-s-obsidian mod-cm6");
    this.cm = new EditorView({ parent: this.containerEl });
    this.editor = new Editor(this.cm);
    this.titleEl = createDiv("inline-title");
    const sizer = this.cm.scrollDOM.createDiv("cm-sizer");
    sizer.append(this.titleEl);
    sizer.createDiv("cm-contentContainer").append(this.cm.contentDOM);
    // CodeMirror puts its gutters before the content, which it takes to be a child of the scroller.
    this.cm.scrollDOM.insertBefore = (node, next) =>
      Node.prototype.insertBefore.call(next?.parentNode ?? this.cm.scrollDOM, node, next);
    this.containerEl.addEventListener("contextmenu", (event) => this.#showMenu(event));
  }
  onload() {
    this.registerEvent(
      this.app.workspace.on("post-processor-change", () => this.cm.dispatch({ annotations: processorsChanged.of(1) })),
    );
  }
  onunload() {
    this.app.workspace.editorSuggest.close();
    this.cm.destroy();
  }
  get file() {
    return this.view.file;
  }
  get() {
    return this.cm.state.doc.toString();
  }
  clear() {
    this.set("", true);
  }
  getSelection() {
    return this.editor.getSelection();
  }
  getScroll() {
    return this.cm.state.doc.lineAt(this.cm.lineBlockAtHeight(this.cm.scrollDOM.scrollTop).from).number - 1;
  }
  applyScroll(line) {
    this.cm.dispatch({
      effects: EditorView.scrollIntoView(this.editor.posToOffset({ line: Math.floor(line), ch: 0 }), { y: "start" }),
    });
  }

  getFoldInfo() {
    return { folds: foldedLines(this.cm.state), lines: this.cm.state.doc.lines };
  }
  applyFoldInfo({ folds }) {
    foldLines(this.cm, folds);
  }

  /** Another note gets a fresh state; new text for the same note arrives as one change. */
  set(text, clear) {
    if (clear) {
      const cells = cellEditorFactory.of((parent, doc, extension) => this.#cellEditor(parent, doc, extension));
      const extensions = [
        this.#extensions(() => this.cm),
        history(),
        blockPreview,
        padTables,
        folding,
        flash,
        findMatch,
        cells,
        EditorView.updateListener.of((update) => this.#onUpdate(update)),
      ];
      this.cm.setState(EditorState.create({ doc: text, extensions }));
      this.cm.scrollDOM.scrollTop = 0;
      return;
    }
    const old = this.get();
    if (old === text) return;
    const shorter = Math.min(old.length, text.length);
    let from = 0;
    let tail = 0;
    while (from < shorter && old[from] === text[from]) from++;
    while (tail < shorter - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    this.cm.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      annotations: fromDisk.of(true),
      userEvent: "set",
    });
  }

  setLivePreview(on) {
    this.containerEl.toggleClass("is-live-preview", on);
    if (on === this.livePreview) return;
    this.livePreview = on;
    this.cm.dispatch({ effects: setLivePreview.of(on) });
  }
  updateOptions() {
    for (const cm of [...this.#views]) cm.dispatch({ effects: options.reconfigure(this.#options(cm === this.cm)) });
  }

  /** Scrolls to a range and flashes it. The cursor goes to its start: nothing is selected. */
  reveal(from, to) {
    const marks = Decoration.set(to > from ? Decoration.mark({ class: "is-flashing" }).range(from, to) : []);
    this.cm.dispatch({
      selection: { anchor: from },
      effects: [setFlash.of(marks), EditorView.scrollIntoView(EditorSelection.range(from, to), { y: "center" })],
    });
    later(() => this._loaded && this.cm.dispatch({ effects: setFlash.of(Decoration.none) }), FLASH_MS);
  }

  #options(isNote) {
    return [
      isNote && this.app.vault.getConfig("showLineNumber") ? lineNumbers() : [],
      this.app.workspace.editorExtensions.flat(Infinity),
    ];
  }
  #extensions(getView, isNote = true) {
    return [
      editorInfoField.init(() => this.view),
      editorEditorField.init(getView),
      editorLivePreviewField.init(() => this.livePreview),
      EditorState.allowMultipleSelections.of(true),
      EditorView.clickAddsSelectionRange.of((event) => event.altKey),
      EditorView.exceptionSink.of((error) => reportError(error)),
      EditorView.lineWrapping,
      EditorView.domEventHandlers({ blur: () => this.app.workspace.editorSuggest.close() }),
      ViewPlugin.define((cm) => {
        this.#views.add(cm);
        return { destroy: () => this.#views.delete(cm) };
      }),
      drawSelection(),
      blocksField,
      inlinePreview,
      options.of(this.#options(isNote)),
      keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
    ];
  }
  #cellEditor(parent, doc, extension) {
    const cm = new EditorView({ parent, root: parent.doc });
    const editor = new Editor(cm);
    const suggest = EditorView.updateListener.of((update) => this.#suggest(editor, update, update.docChanged));
    cm.setState(
      EditorState.create({
        doc,
        extensions: [
          keymap.of([{ key: "Enter", run: () => true }]),
          this.#extensions(() => cm, false),
          extension,
          suggest,
        ],
      }),
    );
    return cm;
  }
  #onUpdate(update) {
    const edited = update.transactions.some((tr) => tr.docChanged && !tr.annotation(fromDisk));
    if (edited) this.view._edited();
    if (update.docChanged) this.app.workspace.trigger("editor-change", this.editor, this.view);
    if (!this.containerEl.doc.activeElement?.closest("td, th")) this.#suggest(this.editor, update, edited);
  }
  #suggest(editor, update, edited) {
    if (edited || update.selectionSet)
      queueMicrotask(() => this._loaded && this.app.workspace.editorSuggest.trigger(editor, this.file, edited));
  }
  #showMenu(event) {
    if (event.defaultPrevented) return;
    event.preventDefault();
    const at = event.target.closest(".cm-embed-block") ? null : this.cm.posAtCoords(event);
    if (at !== null && !this.cm.state.selection.ranges.some(({ from, to }) => from <= at && at <= to))
      this.cm.dispatch({ selection: { anchor: at } });
    const menu = new Menu();
    menu.addItem((item) =>
      item
        .setSection("clipboard")
        .setTitle("Select all")
        .setIcon("box-select")
        .onClick(() => this.editor.exec("selectAll")),
    );
    this.app.workspace.trigger("editor-menu", menu, this.editor, this.view);
    menu.showAtMouseEvent(event);
  }
}
