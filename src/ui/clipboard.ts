import { Notice } from "obsidian";
import { errorMessage } from "../core/text/strings";
import { t } from "../i18n";
import { forgetCopy } from "./last-copy";

/** Copies text and says so with `message`, or says why it could not. */
export async function copyText(text: string, message: string): Promise<void> {
  try {
    await activeWindow.navigator.clipboard.writeText(text);
    forgetCopy();
    new Notice(message);
  } catch (error) {
    new Notice(t("Could not copy to the clipboard: {error}", { error: errorMessage(error) }));
  }
}
