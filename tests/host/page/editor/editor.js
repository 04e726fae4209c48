import * as commands from "@codemirror/commands";
import { EditorSelection } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const COMMANDS = {
  goUp: "cursorLineUp",
  goDown: "cursorLineDown",
  goLeft: "cursorCharLeft",
  goRight: "cursorCharRight",
  goStart: "cursorDocStart",
  goEnd: "cursorDocEnd",
  goWordLeft: "cursorGroupLeft",
  goWordRight: "cursorGroupRight",
  newlineAndIndent: "insertNewlineAndIndent",
  swapLineUp: "moveLineUp",
  swapLineDown: "moveLineDown",
};

function offsetIn(doc, { line, ch }) {
  if (line < 0) return 0;
  if (line >= doc.lines) return doc.length;
  return Math.min(doc.line(line + 1).from + Math.max(0, ch), Number.isFinite(ch) ? doc.length : doc.line(line + 1).to);
}

/** Obsidian's line-and-column API over a CodeMirror view. */
export class Editor {
  constructor(cm) {
    this.cm = cm;
  }
  get #doc() {
    return this.cm.state.doc;
  }
  getDoc() {
    return this;
  }
  refresh() {
    this.cm.requestMeasure();
  }
  getValue() {
    return this.#doc.toString();
  }
  setValue(insert) {
    this.cm.dispatch({ changes: { from: 0, to: this.#doc.length, insert } });
  }
  getLine(line) {
    return this.#doc.line(line + 1).text;
  }
  setLine(line, text) {
    this.replaceRange(text, { line, ch: 0 }, { line, ch: Infinity });
  }
  lineCount() {
    return this.#doc.lines;
  }
  lastLine() {
    return this.#doc.lines - 1;
  }
  getSelection() {
    const { from, to } = this.cm.state.selection.main;
    return this.#doc.sliceString(from, to);
  }
  somethingSelected() {
    return this.cm.state.selection.ranges.some((range) => !range.empty);
  }
  getRange(from, to) {
    return this.#doc.sliceString(this.posToOffset(from), this.posToOffset(to));
  }
  replaceSelection(text, origin) {
    this.transaction({ replaceSelection: text }, origin);
  }
  replaceRange(text, from, to, origin) {
    this.transaction({ changes: [{ from, to, text }] }, origin);
  }
  getCursor(side = "head") {
    return this.offsetToPos(this.cm.state.selection.main[side]);
  }
  listSelections() {
    return this.cm.state.selection.ranges.map(({ anchor, head }) => ({
      anchor: this.offsetToPos(anchor),
      head: this.offsetToPos(head),
    }));
  }
  setCursor(pos, ch = 0) {
    this.setSelection(typeof pos === "number" ? { line: pos, ch } : pos);
  }
  setSelection(anchor, head) {
    this.setSelections([{ anchor, head }]);
  }
  setSelections(selections, main = 0) {
    const ranges = selections.map(({ anchor, head }) =>
      EditorSelection.range(this.posToOffset(anchor), this.posToOffset(head ?? anchor)),
    );
    this.cm.dispatch({ selection: EditorSelection.create(ranges, main), scrollIntoView: true });
  }
  focus() {
    this.cm.focus();
  }
  blur() {
    this.cm.contentDOM.blur();
  }
  hasFocus() {
    return this.cm.hasFocus;
  }
  getScrollInfo() {
    return { top: this.cm.scrollDOM.scrollTop, left: this.cm.scrollDOM.scrollLeft };
  }
  scrollTo(left, top) {
    this.cm.scrollDOM.scrollTo({ left: left ?? undefined, top: top ?? undefined });
  }
  scrollIntoView({ from, to }, center) {
    const range = EditorSelection.range(this.posToOffset(from), this.posToOffset(to));
    this.cm.dispatch({ effects: EditorView.scrollIntoView(range, { y: center ? "center" : "nearest" }) });
  }
  undo() {
    commands.undo(this.cm);
  }
  redo() {
    commands.redo(this.cm);
  }
  exec(name) {
    commands[COMMANDS[name] ?? name]?.(this.cm);
  }
  /** Changes are positions in the old text, selections in the new. */
  transaction(tx, origin) {
    const { state } = this.cm;
    const spec =
      tx.replaceSelection === undefined
        ? {
            changes: state.changes(
              (tx.changes ?? []).map(({ from, to, text }) => ({
                from: this.posToOffset(from),
                to: this.posToOffset(to ?? from),
                insert: text,
              })),
            ),
          }
        : state.replaceSelection(tx.replaceSelection);
    const selections = tx.selections ?? (tx.selection && [tx.selection]);
    if (selections) {
      const doc = spec.changes.apply(state.doc);
      spec.selection = EditorSelection.create(
        selections.map(({ from, to }) => EditorSelection.range(offsetIn(doc, from), offsetIn(doc, to ?? from))),
      );
    }
    this.cm.dispatch({ ...spec, userEvent: origin, scrollIntoView: true });
  }
  wordAt(pos) {
    const word = this.cm.state.wordAt(this.posToOffset(pos));
    return word && { from: this.offsetToPos(word.from), to: this.offsetToPos(word.to) };
  }
  posToOffset(pos) {
    return offsetIn(this.#doc, pos);
  }
  offsetToPos(offset) {
    const line = this.#doc.lineAt(offset);
    return { line: line.number - 1, ch: offset - line.from };
  }
}
