import { EditorSuggest } from "../ui/suggest.js";

// Obsidian 1.14 offers colours after `==` and draws them itself. Its markup for them is unknown, so this copies
// only what can get in a plugin's way: the suggester, and the emoji leaving the text.
const COLORS = { "🔴": "red", "🟠": "orange", "🟡": "yellow", "🟢": "green", "🔵": "blue", "🟣": "purple" };
const enabled = () => window.app.vault.getConfig("emojiHighlights");

export const leadingEmoji = (text) => (enabled() && Object.keys(COLORS).find((emoji) => text.startsWith(emoji))) || "";

export function colorHighlights(el) {
  for (const mark of el.findAll("mark")) {
    const emoji = leadingEmoji(mark.firstChild?.data ?? "");
    if (!emoji) continue;
    mark.firstChild.deleteData(0, emoji.length);
    mark.setCssProps({ "--text-highlight-bg": `rgba(var(--color-${COLORS[emoji]}-rgb), 0.3)` });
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
