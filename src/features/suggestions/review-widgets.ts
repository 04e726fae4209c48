import { WidgetType, type EditorView } from "@codemirror/view";
import { t } from "../../i18n";
import { plainKeyOf, VERDICTS } from "../../ui/decisions";
import { activeViewOf, walkFrom, type WalkServices } from "../../ui/change-walk";
import { isUnderWay, type Pending, type Suggestion } from "./pending";

/** A line break that comes or goes would otherwise not show. */
const withBreaks = (text: string): string => text.replaceAll("\n", "↵\n");

function changeEl(tag: "ins" | "del", text: string): HTMLElement {
  return createEl(tag, { cls: tag === "ins" ? "inkmark-inserted" : "inkmark-deleted", text });
}

export class Insertion extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: Insertion): boolean {
    return other.text === this.text;
  }

  override get lineBreaks(): number {
    return this.text.split("\n").length - 1;
  }

  override toDOM(): HTMLElement {
    return changeEl("ins", withBreaks(this.text));
  }
}

export class DeletedBreak extends WidgetType {
  override eq(): boolean {
    return true;
  }

  override toDOM(): HTMLElement {
    return changeEl("del", "↵");
  }
}

const HEADINGS: Record<Suggestion["status"], string> = {
  queued: t("Queued"),
  waiting: t("Asking…"),
  ready: t("Suggested edit"),
  accepting: t("Suggested edit"),
};

const drawnFor = new WeakMap<Element, Suggestion>();

/** A suggestion's bar in an editor, unless it is too far off screen to be drawn. */
export function barElementOf(view: EditorView, suggestion: Suggestion): HTMLElement | undefined {
  return view.contentDOM.findAll(".inkmark-suggestion").find((el) => drawnFor.get(el) === suggestion);
}

/** Stands under the target: the instruction, the buttons, and the diff if the text itself cannot show it. */
export class Bar extends WidgetType {
  readonly #status: Suggestion["status"];
  readonly #delay: string;

  constructor(
    private readonly suggestion: Suggestion,
    private readonly withDiff: boolean,
    private readonly pending: Pending,
    private readonly services: WalkServices,
  ) {
    super();
    this.#status = suggestion.status;
    this.#delay = isUnderWay(suggestion) ? suggestion.delay : "";
  }

  override eq(other: Bar): boolean {
    const isAsFar = other.#status === this.#status && other.#delay === this.#delay;
    return other.suggestion === this.suggestion && isAsFar && other.withDiff === this.withDiff;
  }

  override toDOM(view: EditorView): HTMLElement {
    const { suggestion, pending } = this;
    const el = createDiv({ cls: "inkmark-suggestion", attr: { role: "group", "data-status": this.#status } });
    drawnFor.set(el, suggestion);
    const card = el.createDiv("inkmark-suggestion-card");
    if (this.withDiff) this.#drawDiff(card.createDiv("inkmark-suggestion-diff"));
    const row = card.createDiv("inkmark-suggestion-bar");
    const label = row.createDiv("inkmark-suggestion-label");
    label.createSpan({ cls: "inkmark-suggestion-state", text: HEADINGS[this.#status] });
    label.createEl("bdi", { text: suggestion.ask.instruction });
    if (this.#delay) card.createDiv({ cls: "inkmark-hint", text: this.#delay, attr: { role: "status" } });
    const buttons = row.createDiv("inkmark-suggestion-buttons");
    const button = (text: string, action: () => void, cls = ""): void => {
      const buttonEl = buttons.createEl("button", { text, cls });
      // Moving the focus makes Live Preview redraw, which would pull the button from under the pointer.
      buttonEl.addEventListener("mousedown", (event) => event.preventDefault());
      buttonEl.addEventListener("click", () => {
        // So that undo works next, and this is the editor that scrolls.
        view.focus();
        action();
      });
    };
    if (!isUnderWay(suggestion)) {
      // One of these two shows, by whether a change is on screen.
      button(t("Accept"), () => void pending.accept([suggestion]), "mod-cta inkmark-suggestion-accept");
      button(t("Show change"), () => pending.revealed.emit(suggestion), "inkmark-suggestion-reveal");
    }
    button(isUnderWay(suggestion) ? t("Cancel") : t("Reject"), () => pending.remove([suggestion]));
    if (isUnderWay(suggestion)) return el;
    button(t("Keep for later"), () => void pending.keep(suggestion));
    card.createDiv({ cls: "inkmark-card-keys", text: t("Y accept · N reject · K keep for later · ↓ next") });
    el.tabIndex = -1;
    el.addEventListener("keydown", (event) => this.#onKey(event, view));
    return el;
  }

  /** The keys of a tracked change's card. */
  #onKey(event: KeyboardEvent, view: EditorView): void {
    const { suggestion, pending, services } = this;
    const { from } = suggestion.place;
    const walk = (offset: number, direction: 1 | -1): void => {
      const tab = activeViewOf(services.app, suggestion.file.path);
      if (tab) void walkFrom(services, tab, offset, direction);
    };
    const key = plainKeyOf(event);
    const verdict = VERDICTS.find((each) => each.key === key);
    if (!verdict && !["k", "ArrowDown", "ArrowUp", "Escape"].includes(key ?? "")) return;
    event.preventDefault();
    event.stopPropagation();
    view.focus();
    if (verdict) void pending.decide(verdict, [suggestion]).then(() => walk(from - 1, 1));
    else if (key === "k") void pending.keep(suggestion);
    else if (key !== "Escape") walk(from, key === "ArrowDown" ? 1 : -1);
  }

  #drawDiff(el: HTMLElement): void {
    const { original, diff } = this.suggestion;
    let at = 0;
    for (const { from, to, insert } of diff) {
      el.append(original.slice(at, from));
      if (from < to) el.append(changeEl("del", withBreaks(original.slice(from, to))));
      if (insert) el.append(changeEl("ins", withBreaks(insert)));
      at = to;
    }
    el.append(original.slice(at));
  }
}
