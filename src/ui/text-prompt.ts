import { Modal, type App, type TFile } from "obsidian";
import { t } from "../i18n";
import { CommentField } from "./comment-field";
import { withEllipsis } from "./ellipsis";
import { addButtons } from "./modal-buttons";
import { ignoreStrayClicks } from "./stray-clicks";

export interface TextPromptOptions {
  title: string;
  /** The note that the text goes in. */
  file: TFile | null;
  /** The text that is being commented on. */
  quote?: string;
  value?: string;
  placeholder?: string;
  action: string;
  /** Returns whether it worked. If not, the dialog stays open, so that nothing typed is lost. */
  submit(value: string): boolean | Promise<boolean>;
}

const QUOTE_LENGTH = 200;

/** Asks for a few lines of text, in a dialog that holds the comment field. */
export function promptForText(app: App, options: TextPromptOptions): void {
  const modal = new Modal(app).setTitle(options.title);
  const { contentEl } = modal;
  const { quote } = options;
  if (quote) contentEl.createDiv({ cls: "inkmark-quote", text: withEllipsis(quote, QUOTE_LENGTH) });
  const field = new CommentField(contentEl, {
    app,
    sourcePath: () => options.file?.path ?? "",
    placeholder: options.placeholder ?? t("Your comment"),
    rows: 3,
    cls: "inkmark-text-input",
    submit: async (typed) => {
      if (await options.submit(typed)) modal.close();
    },
    escape: () => modal.close(),
  });
  const { input } = field;
  input.value = options.value ?? "";
  const initial = input.value;
  ignoreStrayClicks(modal, () => input.value !== initial);
  addButtons(modal, options.action, () => field.submit());
  modal.onClose = () => field.restoreHotkeys();
  modal.open();
  input.focus();
  input.setSelectionRange(input.value.length, input.value.length);
}
