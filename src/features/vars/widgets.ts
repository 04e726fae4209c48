import { WidgetType, type EditorView } from "@codemirror/view";
import { editorInfoField, Notice, setIcon } from "obsidian";
import { t } from "../../i18n";
import { editSelections } from "../../vault/writer";
import { toggleFold } from "./folding";
import { LINE_CHANGED, recolorDefinition } from "./model/recolor";

/** Says, at the end of a line, why it is not used. */
export class Hint extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.text === this.text;
  }

  override toDOM(): HTMLElement {
    return createSpan({ cls: "inkmark-vars-hint inkmark-hint mod-error", text: this.text });
  }
}

/** Shows the summary of a folded block, and only an arrow on an open one. */
export class FoldButton extends WidgetType {
  constructor(private readonly summary: string | null) {
    super();
  }

  override eq(other: FoldButton): boolean {
    return other.summary === this.summary;
  }

  override toDOM(view: EditorView): HTMLElement {
    const { summary } = this;
    const el = createSpan({
      cls: "inkmark-vars-fold",
      attr: { role: "button", tabindex: 0, "aria-expanded": !summary },
    });
    setIcon(el, summary ? "chevron-right" : "chevron-down");
    if (summary) {
      el.addClass("inkmark-vars-summary");
      el.appendText(summary);
    } else {
      el.ariaLabel = t("Fold this block");
    }
    const toggle = (event: Event): void => {
      event.preventDefault();
      toggleFold(view, view.posAtDOM(el));
    };
    el.addEventListener("mousedown", (event) => event.preventDefault());
    el.addEventListener("click", toggle);
    el.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") toggle(event);
    });
    return el;
  }
}

/** The system's colour picker. It holds no offset: where its line is now is looked up when a colour is chosen. */
export class Swatch extends WidgetType {
  constructor(
    private readonly line: string,
    private readonly color: string,
  ) {
    super();
  }

  override eq(other: Swatch): boolean {
    return other.line === this.line;
  }

  override toDOM(view: EditorView): HTMLElement {
    const attr = { "aria-label": t("Change this colour") };
    const input = createEl("input", { cls: "inkmark-vars-swatch", type: "color", value: this.color, attr });
    input.addEventListener("change", () => {
      const editor = view.state.field(editorInfoField, false)?.editor;
      if (!editor || !view.contentDOM.contains(input)) {
        new Notice(LINE_CHANGED);
        return;
      }
      editSelections(editor, (text) => recolorDefinition(text, view.posAtDOM(input), this.line, input.value));
    });
    return input;
  }
}
