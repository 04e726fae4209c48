import { t } from "../../i18n";
import { plainText } from "../syntax/plain-text";

/** One side of a change on one line. Where a reader would see nothing of it, its source shows, with ¶ for a line break. */
function shown(source: string): string {
  return plainText(source) || source.replace(/\n+/g, "¶");
}

/** A change as a plain phrase, for where nothing can be struck through. */
export function changeInWords({ text, replacement }: { text: string; replacement: string }): string {
  let [old, added] = [shown(text), shown(replacement)];
  // Only the formatting or the spaces differ.
  if (old === added) [old, added] = [text.replace(/\n+/g, "¶"), replacement.replace(/\n+/g, "¶")];
  if (text === "") return t("Insert “{added}”", { added });
  return replacement ? t("Replace “{old}” with “{added}”", { old, added }) : t("Delete “{old}”", { old });
}
