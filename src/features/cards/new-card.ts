import { t } from "../../i18n";
import type { CommentRequest } from "../../ui/composer";
import { Card, type CardHolder, type CardServices } from "./card";
import { CardField } from "./card-field";

/** The card of a thread's first comment. Nothing is written to the note until that is saved. */
export class NewCard extends Card {
  readonly #field: CardField;

  constructor(
    private readonly services: CardServices,
    private readonly request: CommentRequest,
    holder: CardHolder,
  ) {
    super();
    const close = (): void => {
      this.#field.value = "";
      holder.leave(this);
    };
    this.#field = new CardField({
      app: services.app,
      sourcePath: () => request.path,
      placeholder: t("Your comment"),
      action: t("Add"),
      signs: true,
      submit: async (typed) => {
        if (await request.submit(typed)) close();
      },
      cancel: close,
      escape: close,
    });
    this.#field.value = services.drafts.takeUnsaved(request.path);
    this.el.addClass("is-new");
    this.bodyEl.createDiv({ cls: "inkmark-card-quote", attr: { "data-text": request.quote, dir: "auto" } });
    this.bodyEl.append(this.#field.el);
  }

  get hasDraft(): boolean {
    return this.#field.value.trim() !== "";
  }

  focus(): void {
    this.#field.focus();
  }

  destroy(): void {
    if (this.hasDraft) this.services.drafts.keepUnsaved(this.request.path, this.#field.value);
    this.#field.destroy();
    this.el.remove();
  }
}
