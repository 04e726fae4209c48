import { Annotation, EditorState, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { Component, guard } from "../base/events.js";
import { sanitizeHTMLToDom, sectionsOf } from "../reading/markdown-html.js";
import { followLinks, MarkdownPreviewRenderer, postProcess, processorContext } from "../reading/renderer.js";
import { iconButton } from "../ui/icons.js";
import { blocksField } from "./blocks.js";
import { cellEditorFactory, editorInfoField, editorLivePreviewField, touches } from "./fields.js";
import { cellsOf, paddingFor } from "./tables.js";

/** Marks a transaction that mirrors a table cell's editor into the note. */
const fromCell = Annotation.define();
const html = (markdown) =>
  sanitizeHTMLToDom(
    sectionsOf(markdown, { frontmatter: false })
      .map((section) => section.html)
      .join("\n"),
  );
const components = new WeakMap();

class BlockWidget extends WidgetType {
  constructor(block, source, processors) {
    super();
    Object.assign(this, { block, source, processors });
  }
  eq(other) {
    return other.source === this.source && other.processors === this.processors;
  }
  get estimatedHeight() {
    return 24 * this.source.split("\n").length;
  }
  toDOM(view) {
    const { app, file } = view.state.field(editorInfoField);
    const el = createDiv("cm-embed-block markdown-rendered");
    const component = new Component();
    components.set(el, component);
    component.load();
    followLinks(el, () => file.path);
    guard(() =>
      this.render(el, view, {
        component,
        sourcePath: file.path,
        frontmatter: app.metadataCache.getFileCache(file)?.frontmatter,
      }),
    );
    return el;
  }
  destroy(el) {
    components.get(el)?.unload();
  }
  edit(el, view) {
    view.dispatch({ selection: { anchor: view.posAtDOM(el) } });
    view.focus();
  }
}

class MarkdownWidget extends BlockWidget {
  render(el, view, options) {
    el.addClass(`cm-${this.block.type}`);
    const content = el.createDiv("markdown-rendered");
    content.append(html(this.source));
    postProcess(content, options);
    el.addEventListener(
      "click",
      (event) =>
        event.defaultPrevented || event.target.closest("a, .is-collapsible > .callout-title") || this.edit(el, view),
    );
  }
}

class CodeWidget extends BlockWidget {
  render(el, view, options) {
    const { language } = this.block;
    el.addClass("cm-preview-code-block", `cm-lang-${language}`);
    const lines = this.source.split("\n");
    const sectionInfo = () => {
      const { doc } = view.state;
      const lineStart =
        doc.lineAt(view.contentDOM.contains(el) ? view.posAtDOM(el) : Math.min(this.block.from, doc.length)).number - 1;
      return { text: doc.toString(), lineStart, lineEnd: lineStart + lines.length - 1 };
    };
    const content = el.createDiv(`block-language-${language}`);
    iconButton(el, "code-2", "Edit this block", () => this.edit(el, view), "edit-block-button");
    MarkdownPreviewRenderer.codeBlockProcessors.get(language)?.(
      lines.slice(1, -1).join("\n"),
      content,
      processorContext({ ...options, sectionInfo }),
    );
  }
}

class TableWidget extends BlockWidget {
  /** Typing in a cell keeps the table's elements, and with them the cell's editor. */
  updateDOM(el, view) {
    return el.hasClass("cm-table-widget") && el.dataset.typing === "true" && view.state.field(blockPreview).inCell;
  }
  render(el, view, options) {
    el.addClass("cm-table-widget");
    const table = el.createDiv("table-wrapper").createEl("table", "table-editor");
    const [head, body] = [table.createEl("thead"), table.createEl("tbody")];
    let closeCell = null;
    options.component.register(() => closeCell?.(false));
    const show = (cell, text) => {
      const wrapper = createDiv("table-cell-wrapper");
      const paragraph = html(`|${text}|\n|-|`).find("th");
      wrapper.append(...(paragraph?.childNodes ?? []));
      postProcess(wrapper, options);
      cell.replaceChildren(wrapper);
    };
    const open = (cell, row, column) => {
      closeCell?.(true);
      const line = () => view.state.doc.line(view.state.doc.lineAt(view.posAtDOM(el)).number + row);
      const { text, from: inLine } = cellsOf(line().text)[column];
      const mirror = ({ state, startState, docChanged }) => {
        // Padding the rows above moves the cell's line.
        const from = line().from + inLine;
        const { anchor, head } = state.selection.main;
        const insert = state.doc.toString().replace(/\n|(?<!\\)\|/g, " ");
        const changes = docChanged ? { from, to: from + startState.doc.length, insert } : [];
        el.dataset.typing = true;
        view.dispatch({
          changes,
          selection: { anchor: from + anchor, head: from + head },
          annotations: fromCell.of(true),
          userEvent: docChanged ? "input.type" : "select",
        });
        el.dataset.typing = false;
      };
      cell.empty();
      const listener = EditorView.updateListener.of(
        (update) => (update.docChanged || update.selectionSet) && mirror(update),
      );
      const editor = view.state.facet(cellEditorFactory)(cell.createDiv("table-cell-wrapper"), text, listener);
      closeCell = (redraw) => {
        closeCell = null;
        editor.destroy();
        if (redraw) show(cell, editor.state.doc.toString());
      };
      editor.focus();
      editor.dispatch({ selection: { anchor: text.length } });
    };
    view.contentDOM.addEventListener("focus", leave);
    options.component.register(() => view.contentDOM.removeEventListener("focus", leave));
    function leave() {
      closeCell?.(true);
    }
    this.source.split("\n").forEach((line, row) => {
      if (row === 1) return;
      const tr = (row ? body : head).createEl("tr");
      cellsOf(line).forEach(({ text }, column) => {
        const cell = tr.createEl(row ? "td" : "th");
        show(cell, text);
        cell.addEventListener("mousedown", (event) => {
          if (cell.find(".cm-editor") || event.target.closest("a")) return;
          event.preventDefault();
          open(cell, row, column);
        });
      });
    });
  }
}

const WIDGETS = { callout: MarkdownWidget, embed: MarkdownWidget, code: CodeWidget, table: TableWidget };

function build(state, inCell, processors) {
  const ranges = [];
  for (const block of state.field(editorLivePreviewField) ? state.field(blocksField) : []) {
    const { type, from, to, language } = block;
    if (!WIDGETS[type] || (type === "code" && !MarkdownPreviewRenderer.codeBlockProcessors.has(language))) continue;
    if (touches(state, from, to) && !(type === "table" && inCell)) continue;
    ranges.push(
      Decoration.replace({ block: true, widget: new WIDGETS[type](block, state.sliceDoc(from, to), processors) }).range(
        from,
        to,
      ),
    );
  }
  return { inCell, processors, decorations: Decoration.set(ranges) };
}

/** Dispatched when the post-processors change, to render every block again. */
export const processorsChanged = Annotation.define();

/** Live Preview's rendered blocks. Each turns back into source while the selection touches it. */
export const blockPreview = StateField.define({
  create: (state) => build(state, false, 0),
  update(value, tr) {
    const inCell = tr.annotation(fromCell) ?? (value.inCell && !tr.selection && !tr.docChanged);
    return build(tr.state, inCell, value.processors + (tr.annotation(processorsChanged) ?? 0));
  },
  provide: (field) => EditorView.decorations.from(field, ({ decorations }) => decorations),
});

/** A change made while a table cell is being edited pads its column again, which moves the text after it. */
export const padTables = EditorState.transactionFilter.of((tr) => {
  if (!tr.docChanged || !tr.startState.field(blockPreview).inCell) return tr;
  const { head } = tr.startState.selection.main;
  const table = tr.startState.field(blocksField).find(({ from, to }) => from <= head && head <= to);
  let isInside = Boolean(table);
  tr.changes.iterChangedRanges((from, to) => (isInside &&= table.from <= from && to <= table.to));
  if (!isInside) return tr;
  const [from, to, at] = [table.from, table.to, head].map((pos, i) => tr.changes.mapPos(pos, i === 1 ? 1 : -1));
  return [tr, { changes: paddingFor(tr.newDoc, from, to, at), sequential: true }];
});
