import { t } from "../../i18n";
import type { CommentRequest } from "../../ui/composer";
import { Card, type CardHolder, type CardServices } from "./card";
import { CardField } from "./card-field";
import { isQuoted, type QuotedWords, quoteWords } from "./model/quoted-words";

/** The card of a thread's first comment. Nothing is written to the note until that is saved. */
export class NewCard extends Card {
  readonly #field: CardField;
  readonly #quoted: QuotedWords;

  constructor(
    private readonly services: CardServices,
    request: CommentRequest,
    holder: CardHolder,
  ) {
    super();
    this.#quoted = quoteWords(request.text, request.selected);
    const file = services.app.vault.getFileByPath(request.path);
    const path = (): string => file?.path ?? request.path;
    const close = (): void => {
      this.#field.value = "";
      holder.leave(this);
    };
    this.#field = new CardField({
      app: services.app,
      sourcePath: path,
      placeholder: t("Your comment"),
      action: t("Add"),
      signs: true,
      submit: async (typed) => {
        if (await request.submit(typed)) close();
      },
      cancel: close,
      escape: close,
      changed: () => services.drafts.setOnWords(this, path(), this.#quoted, this.#field.value),
    });
    this.#field.value = services.drafts.takeForWords(request);
    this.el.addClass("is-new");
    this.bodyEl.createDiv({ cls: "inkmark-card-quote", attr: { "data-text": request.quote, dir: "auto" } });
    this.bodyEl.append(this.#field.el);
  }

  get hasDraft(): boolean {
    return this.#field.value.trim() !== "";
  }

  /** Whether a request in the same note is about this card's words. */
  isAbout({ text, selected }: CommentRequest): boolean {
    return isQuoted(this.#quoted, text, selected);
  }

  focus(): void {
    this.#field.focus();
  }

  destroy(): void {
    this.services.drafts.release(this);
    this.#field.destroy();
    this.el.remove();
  }
}
