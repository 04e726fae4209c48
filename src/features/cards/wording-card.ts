import type { WordingRequest } from "../../ui/composer";
import { Card, type CardHolder, type CardServices } from "./card";
import { CardField } from "./card-field";
import { quoteWords } from "./model/quoted-words";

/** The field in which a change is suggested. It opens with the old words selected, so that typing replaces them. */
export class WordingCard extends Card {
  readonly #field: CardField;

  constructor(
    private readonly services: CardServices,
    private readonly request: WordingRequest,
    holder: CardHolder,
  ) {
    super();
    const { app, drafts } = services;
    const { old } = request;
    const quoted = quoteWords(request.text, request.selected);
    const file = app.vault.getFileByPath(request.path);
    const path = (): string => file?.path ?? request.path;
    const close = (): void => {
      this.#field.value = old;
      holder.leave(this);
    };
    this.#field = new CardField({
      app,
      sourcePath: path,
      placeholder: request.placeholder,
      action: request.action,
      signs: true,
      submit: async (typed) => {
        if (await request.submit(typed)) close();
      },
      cancel: close,
      escape: close,
      changed: () => drafts.setOnWords(this, path(), quoted, this.hasDraft ? this.#field.value : "", old),
    });
    this.#field.value = drafts.takeForWords(request, old) || old;
    this.el.addClass("is-wording");
    this.bodyEl.createDiv({ cls: "inkmark-card-quote", attr: { "data-text": old, dir: "auto" } });
    this.bodyEl.append(this.#field.el);
  }

  get hasDraft(): boolean {
    return this.#field.value !== this.request.old;
  }

  /** A draft that has come back is not selected, or the first key would lose it. */
  focus(): void {
    this.#field.focus();
    if (!this.hasDraft) this.#field.selectAll();
  }

  destroy(): void {
    this.services.drafts.release(this);
    this.#field.destroy();
    this.el.remove();
  }
}
