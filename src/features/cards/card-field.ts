// The field of a card, in which a comment is written or reworded.
import { Scope, type App } from "obsidian";
import { t } from "../../i18n";
import { authorName, setAuthorName } from "../../ui/author";
import { NoteSuggest } from "./note-suggest";

export interface CardFieldOptions {
  app: App;
  sourcePath: () => string;
  placeholder: string;
  action: string;
  /** It writes a new comment, which a name would sign. */
  signs: boolean;
  /** The text stays unless this clears it. */
  submit: (typed: string) => Promise<void>;
  cancel: () => void;
  escape: () => void;
}

/** Enter saves, and Shift+Enter breaks the line. */
export class CardField {
  readonly el = createDiv("inkmark-card-field");
  readonly #input: HTMLTextAreaElement;
  readonly #options: CardFieldOptions;
  /** It has no parent, so that the app's hotkeys do not format the note while the user types here. */
  readonly #scope = new Scope();
  #isSaving = false;

  constructor(options: CardFieldOptions) {
    this.#options = options;
    const { app, placeholder } = options;
    const attr = { rows: 1, dir: "auto", placeholder, enterkeyhint: "send" };
    this.#input = this.el.createDiv("inkmark-card-grower").createEl("textarea", { cls: "inkmark-card-input", attr });
    const suggest = new NoteSuggest(app, this.#input, options.sourcePath);
    this.#input.addEventListener("input", () => this.#fit());
    this.#input.addEventListener("focus", () => app.keymap.pushScope(this.#scope));
    this.#input.addEventListener("blur", () => app.keymap.popScope(this.#scope));
    this.#input.addEventListener("keydown", (event) => {
      if (event.isComposing || !(suggest.handleKey(event) || this.#handleKey(event))) return;
      event.preventDefault();
      event.stopPropagation();
    });
    this.#addButtons();
    this.#fit();
  }

  get value(): string {
    return this.#input.value;
  }

  set value(text: string) {
    this.#input.value = text;
    this.#fit();
  }

  focus(): void {
    this.#input.focus({ preventScroll: true });
  }

  /** An element that is removed while it has the focus gets no `blur`. */
  destroy(): void {
    this.#options.app.keymap.popScope(this.#scope);
    this.el.remove();
  }

  #addButtons(): void {
    const { app, signs, action, cancel } = this.#options;
    const row = this.el.createDiv("inkmark-card-buttons");
    if (signs && authorName(app) === null) this.#offerName(row);
    const save = row.createEl("button", { cls: "mod-cta", text: action });
    save.addEventListener("click", () => void this.#submit());
    row.createEl("button", { text: t("Cancel") }).addEventListener("click", cancel);
  }

  #offerName(row: HTMLElement): void {
    const offer = row.createEl("button", { cls: "inkmark-card-sign", text: t("Sign as…") });
    offer.addEventListener("click", () => {
      const name = createEl("input", { cls: "inkmark-card-name", type: "text", placeholder: t("Your name") });
      name.addEventListener("input", () => setAuthorName(this.#options.app, name.value));
      name.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" || event.isComposing) return;
        event.preventDefault();
        this.focus();
      });
      row.before(name);
      name.focus({ preventScroll: true });
      offer.remove();
    });
  }

  #handleKey({ key, shiftKey }: KeyboardEvent): boolean {
    if (key === "Enter" && !shiftKey) void this.#submit();
    else if (key === "Escape") this.#options.escape();
    else return false;
    return true;
  }

  async #submit(): Promise<void> {
    if (this.#isSaving) return;
    this.#isSaving = true;
    // What is typed during a slow write would be cleared with the rest.
    this.#input.readOnly = true;
    try {
      await this.#options.submit(this.value);
    } finally {
      this.#isSaving = false;
      this.#input.readOnly = false;
    }
  }

  /** An unseen copy of the text gives the field its height. */
  #fit(): void {
    this.#input.parentElement?.setAttr("data-text", this.value);
    this.el.toggleClass("is-empty", this.value === "");
  }
}
