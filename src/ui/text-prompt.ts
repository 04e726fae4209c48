import { Modal, Platform, type App } from "obsidian";
import { t } from "../i18n";
import { withEllipsis } from "./ellipsis";
import { addButtons } from "./modal-buttons";
import { ignoreStrayClicks } from "./stray-clicks";

export interface TextPromptOptions {
  title: string;
  /** The text that is being commented on. */
  quote?: string;
  value?: string;
  placeholder?: string;
  /** A line under the field. */
  hint?: string;
  action: string;
  /** Returns whether it worked. If not, the dialog stays open, so that nothing typed is lost. */
  submit(value: string): boolean | Promise<boolean>;
}

const QUOTE_LENGTH = 200;

/** Asks for a few lines of text. Enter submits, and Shift+Enter starts a new line. */
export function promptForText(app: App, options: TextPromptOptions): void {
  const modal = new Modal(app).setTitle(options.title);
  const { contentEl } = modal;
  const { quote } = options;
  if (quote) contentEl.createDiv({ cls: "inkmark-quote", text: withEllipsis(quote, QUOTE_LENGTH) });
  const input = contentEl.createEl("textarea", {
    cls: "inkmark-text-input",
    attr: { rows: 3, dir: "auto", placeholder: options.placeholder ?? t("Your comment") },
  });
  if (options.hint) contentEl.createEl("p", { cls: "inkmark-hint", text: options.hint });
  input.value = options.value ?? "";
  const initial = input.value;
  ignoreStrayClicks(modal, () => input.value !== initial);

  let busy = false;
  const submit = async (): Promise<void> => {
    if (busy) return;
    busy = true;
    if (await options.submit(input.value)) modal.close();
    busy = false;
  };
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || Platform.isMobile) return;
    event.preventDefault();
    void submit();
  });
  addButtons(modal, options.action, submit);
  modal.open();
  input.focus();
  input.setSelectionRange(input.value.length, input.value.length);
}
