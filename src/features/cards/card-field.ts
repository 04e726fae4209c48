// The comment field of a card. It grows with its text, and has the card's buttons under it.
import { t } from "../../i18n";
import { authorName, setAuthorName } from "../../ui/author";
import { CommentField, type CommentFieldOptions } from "../../ui/comment-field";
import { isComposing } from "../../ui/composing";

export interface CardFieldOptions extends Omit<CommentFieldOptions, "rows"> {
  action: string;
  /** Whether the text becomes a new comment. A user who has given no name is then offered “Sign as…”. */
  signs: boolean;
  cancel: () => void;
  /** Its text has been typed in, or set. */
  changed: () => void;
}

export class CardField {
  readonly el = createDiv("inkmark-card-field");
  readonly #grower = this.el.createDiv("inkmark-card-grower");
  readonly #field: CommentField;

  constructor(private readonly options: CardFieldOptions) {
    const onCard = { rows: 1, cls: "inkmark-card-input" };
    this.#field = new CommentField(this.#grower, { ...options, ...onCard });
    this.#field.input.addEventListener("input", () => this.#onChange());
    this.#addButtons();
    this.#fit();
  }

  get value(): string {
    return this.#field.input.value;
  }

  set value(text: string) {
    this.#field.input.value = text;
    this.#onChange();
  }

  focus(): void {
    this.#field.input.focus({ preventScroll: true });
  }

  selectAll(): void {
    this.#field.input.select();
  }

  destroy(): void {
    this.#field.restoreHotkeys();
    this.el.remove();
  }

  #addButtons(): void {
    const { app, signs, action, cancel } = this.options;
    const row = this.el.createDiv("inkmark-card-buttons");
    if (signs && authorName(app) === null) this.#offerName(row);
    const save = row.createEl("button", { cls: "mod-cta", text: action });
    save.addEventListener("click", () => void this.#field.submit());
    row.createEl("button", { text: t("Cancel") }).addEventListener("click", cancel);
  }

  #offerName(row: HTMLElement): void {
    const offer = row.createEl("button", { cls: "inkmark-card-sign", text: t("Sign as…") });
    offer.addEventListener("click", () => {
      const name = createEl("input", { cls: "inkmark-card-name", type: "text", placeholder: t("Your name") });
      name.addEventListener("input", () => setAuthorName(this.options.app, name.value));
      name.addEventListener("keydown", (event) => {
        if (isComposing(event)) return event.stopPropagation();
        if (event.key !== "Enter") return;
        event.preventDefault();
        this.focus();
      });
      row.before(name);
      name.focus({ preventScroll: true });
      offer.remove();
    });
  }

  #onChange(): void {
    this.#fit();
    this.options.changed();
  }

  /** CSS draws an invisible copy of `data-text`, which gives the field its height. */
  #fit(): void {
    this.#grower.setAttr("data-text", this.value);
    this.el.toggleClass("is-empty", this.value === "");
  }
}
