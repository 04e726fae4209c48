import { Platform, type TFile } from "obsidian";
import type { IndexedMark } from "../../core/index/indexed-note";
import { t } from "../../i18n";

export interface ReplyHost {
  /** Returns whether it was written. */
  submit(box: ReplyBox): Promise<boolean>;
  close(box: ReplyBox): void;
  /** Gives the focus back to the list. */
  leave(): void;
}

/** The field in which a reply is written. Enter saves and Shift+Enter breaks the line; on a phone, the button saves. */
export class ReplyBox {
  readonly el = createDiv("inkmark-reply");
  readonly input: HTMLTextAreaElement;

  constructor(
    /** The latest version of the mark that is known for certain. */
    public mark: IndexedMark,
    /** It stays the same through a rename. */
    readonly file: TFile | null,
    private readonly host: ReplyHost,
  ) {
    this.el.createDiv({ cls: "inkmark-reply-quote", text: mark.plain, attr: { dir: "auto" } });
    this.input = this.el.createEl("textarea", { attr: { rows: 2, dir: "auto", placeholder: t("Your reply") } });
    this.input.addEventListener("keydown", (event) => this.#onKey(event));
    const buttons = this.el.createDiv("inkmark-reply-buttons");
    buttons.createEl("button", { text: t("Cancel") }).addEventListener("click", () => host.close(this));
    buttons.createEl("button", { cls: "mod-cta", text: t("Save") }).addEventListener("click", () => void this.#save());
  }

  get isEmpty(): boolean {
    return this.input.value.trim() === "";
  }

  #onKey(event: KeyboardEvent): void {
    const saves = event.key === "Enter" && !event.shiftKey && !Platform.isMobile;
    if (event.isComposing || (!saves && event.key !== "Escape")) return;
    event.preventDefault();
    if (saves) void this.#save();
    else if (this.isEmpty) this.host.close(this);
    else this.host.leave();
  }

  /** The field takes no typing while its text is being written, and keeps the text if that fails. */
  async #save(): Promise<void> {
    if (this.input.readOnly) return;
    this.input.readOnly = true;
    if (this.isEmpty || (await this.host.submit(this))) this.host.close(this);
    this.input.readOnly = false;
  }
}
