import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const MATCH = Decoration.mark({ class: "obsidian-search-match-highlight" });
const setMatch = StateEffect.define();

export const findMatch = StateField.define({
  create: () => Decoration.none,
  update: (value, tr) => tr.effects.findLast((effect) => effect.is(setMatch))?.value ?? value.map(tr.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function touchesMatch(state, from, to) {
  const match = state.field(findMatch, false)?.iter();
  return Boolean(match?.value) && match.from <= to && match.to >= from;
}

/** Find in note. The match is only a decoration, and is not selected until Escape closes the bar. Enter goes to the next. */
export function openFind({ cm, containerEl }) {
  if (containerEl.find(".document-search-container"))
    return containerEl.find(".document-search-container input").focus();
  const bar = containerEl.createDiv({ cls: "document-search-container", prepend: true });
  const input = bar.createEl("input", { type: "text", placeholder: "Find..." });
  const findFrom = (start) => {
    const [text, query] = [cm.state.doc.toString().toLowerCase(), input.value.toLowerCase()];
    const from = query ? text.indexOf(query, text.includes(query, start) ? start : 0) : -1;
    if (from < 0) return cm.dispatch({ effects: setMatch.of(Decoration.none) });
    const match = Decoration.set(MATCH.range(from, from + query.length));
    cm.dispatch({ effects: [setMatch.of(match), EditorView.scrollIntoView(from, { y: "center" })] });
  };
  input.addEventListener("input", () => findFrom(0));
  input.addEventListener("keydown", ({ key }) => {
    const { value, from, to } = cm.state.field(findMatch).iter();
    if (key === "Enter") findFrom(value ? to : 0);
    if (key !== "Escape") return;
    bar.remove();
    cm.dispatch({ effects: setMatch.of(Decoration.none), selection: value ? { anchor: from, head: to } : undefined });
    cm.focus();
  });
  input.focus();
}
