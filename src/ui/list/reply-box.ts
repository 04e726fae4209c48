import type { App, TFile } from "obsidian";
import type { IndexedMark } from "../../core/index/indexed-note";
import { t } from "../../i18n";
import { CommentField } from "../comment-field";

export interface ReplyHost {
  /** Returns whether the reply was written. */
  submit(box: ReplyBox): Promise<boolean>;
  close(box: ReplyBox): void;
  /** Gives the focus back to the list. */
  leave(): void;
}

/** The comment field in a row of the sidebar, with its buttons. */
export class ReplyBox {
  readonly el = createDiv("inkmark-reply");
  readonly input: HTMLTextAreaElement;
  /** The mark's note. Unlike a path, it stays the same through a rename. */
  readonly file: TFile | null;

  constructor(
    app: App,
    /** The mark that is replied to. The list replaces it when the note changes and the mark is found again. */
    public mark: IndexedMark,
    host: ReplyHost,
  ) {
    this.file = app.vault.getFileByPath(mark.note.path);
    this.el.createDiv({ cls: "inkmark-reply-quote", text: mark.plain, attr: { dir: "auto" } });
    const field = new CommentField(this.el, {
      app,
      sourcePath: () => this.mark.note.path,
      placeholder: t("Your reply"),
      rows: 2,
      allowsHotkeys: true,
      submit: async () => {
        if (this.isEmpty || (await host.submit(this))) host.close(this);
      },
      escape: () => (this.isEmpty ? host.close(this) : host.leave()),
    });
    this.input = field.input;
    // Suggested notes make the box taller, and may push its end out of view.
    this.input.addEventListener("input", () => this.el.scrollIntoView({ block: "nearest" }));
    const buttons = this.el.createDiv("inkmark-reply-buttons");
    buttons.createEl("button", { text: t("Cancel") }).addEventListener("click", () => host.close(this));
    buttons
      .createEl("button", { cls: "mod-cta", text: t("Save") })
      .addEventListener("click", () => void field.submit());
  }

  get isEmpty(): boolean {
    return this.input.value.trim() === "";
  }
}
