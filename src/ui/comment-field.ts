// The text area in which a comment is written: on a card, in the sidebar or in a dialog. Each of those adds its own buttons.
import { type App, Scope } from "obsidian";
import { isComposing } from "./composing";
import { NoteSuggest } from "./note-suggest";

export interface CommentFieldOptions {
  app: App;
  /** The note that the comment goes in, from which a suggested link is written. */
  sourcePath: () => string;
  placeholder: string;
  rows: number;
  cls?: string;
  /** By default, Obsidian's shortcuts are off while the field has the focus, so that they cannot format the note or close a dialog. */
  allowsHotkeys?: boolean;
  /** Writes the text. The field keeps it, so nothing is lost if that fails. */
  submit: (typed: string) => Promise<void>;
  escape: () => void;
}

/** Enter saves, Shift+Enter breaks the line, and `[[` suggests notes. */
export class CommentField {
  readonly input: HTMLTextAreaElement;
  readonly #options: CommentFieldOptions;
  readonly #suggest: NoteSuggest;
  /** A scope with no parent passes no key on to Obsidian. */
  readonly #scope = new Scope();

  constructor(parent: HTMLElement, options: CommentFieldOptions) {
    const { app, cls, rows, placeholder } = options;
    this.#options = options;
    this.input = parent.createEl("textarea", { cls, attr: { rows, dir: "auto", placeholder, enterkeyhint: "send" } });
    this.#suggest = new NoteSuggest(app, this.input, options.sourcePath);
    this.input.addEventListener("keydown", (event) => this.#onKey(event));
    if (options.allowsHotkeys) return;
    this.input.addEventListener("focus", () => app.keymap.pushScope(this.#scope));
    this.input.addEventListener("blur", () => this.restoreHotkeys());
  }

  /** The field is read-only until the write ends, so that nothing is saved twice or typed too late to be saved. */
  async submit(): Promise<void> {
    if (this.input.readOnly) return;
    this.input.readOnly = true;
    try {
      await this.#options.submit(this.input.value);
    } finally {
      this.input.readOnly = false;
    }
  }

  /** Call this when the field leaves the page: an element that is removed while it has the focus gets no `blur`. */
  restoreHotkeys(): void {
    this.#options.app.keymap.popScope(this.#scope);
  }

  #onKey(event: KeyboardEvent): void {
    // The key is the input method's, so the card around the field must not act on it either.
    if (isComposing(event)) return event.stopPropagation();
    if (!this.#suggest.handleKey(event) && !this.#handleKey(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Returns whether the key was used. */
  #handleKey({ key, shiftKey }: KeyboardEvent): boolean {
    if (key === "Enter" && !shiftKey) void this.submit();
    else if (key === "Escape") this.#options.escape();
    else return false;
    return true;
  }
}
