import { WidgetType } from "@codemirror/view";
import { requireApiVersion } from "../base/version.js";
import { EditorSuggest } from "../ui/suggest.js";

// From 1.14, Obsidian offers the circles after `==`, and draws a highlight that starts with a circle or a square.
const COLORS = { "🔴": "red", "🟠": "orange", "🟡": "yellow", "🟢": "green", "🔵": "blue", "🟣": "purple" };
const SQUARES = { "🟥": "red", "🟧": "orange", "🟨": "yellow", "🟩": "green", "🟦": "blue", "🟪": "purple" };
const enabled = () => requireApiVersion("1.14.0");

/** The `{ emoji, color }` that a highlight's text starts with, or null. */
export function leadingColor(text) {
  const [emoji] = text;
  const color = COLORS[emoji] ?? SQUARES[emoji];
  return color && enabled() ? { emoji, color } : null;
}

export function colorHighlights(el) {
  for (const mark of el.findAll("mark")) {
    const leading = leadingColor(mark.firstChild?.data ?? "");
    if (!leading) continue;
    mark.firstChild.deleteData(0, leading.emoji.length);
    mark.dataset.highlight = leading.color;
  }
}

/** Takes the emoji's place in Live Preview while the selection is in the highlight. */
export class SwatchWidget extends WidgetType {
  constructor(color) {
    super();
    this.color = color;
  }
  eq(other) {
    return other.color === this.color;
  }
  toDOM() {
    const attr = { "data-highlight": this.color };
    const el = createSpan({ cls: "cm-highlight-color-widget", attr });
    const src = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>';
    el.createEl("img", { cls: "highlight-swatch", attr: { ...attr, src } });
    return el;
  }
  ignoreEvent() {
    return false;
  }
}

export class ColorSuggest extends EditorSuggest {
  onTrigger(cursor, editor) {
    const parts = editor.getLine(cursor.line).slice(0, cursor.ch).split("==");
    return enabled() && parts.length % 2 === 0 && parts.at(-1) === ""
      ? { start: cursor, end: cursor, query: "" }
      : null;
  }
  getSuggestions() {
    return Object.keys(COLORS);
  }
  renderSuggestion(emoji, el) {
    el.setText(`${emoji} ${COLORS[emoji]}`);
  }
  selectSuggestion(emoji) {
    this.context.editor.replaceSelection(emoji);
    this.close();
  }
}
