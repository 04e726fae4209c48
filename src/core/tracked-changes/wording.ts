import { t } from "../../i18n";
import { plainText } from "../syntax/plain-text";
import { piecesOfSide } from "./nested";
import type { ChangeWords } from "./parts";
import { isWordless } from "../text/strings";
import { punctuationInWords } from "./punctuation";

/** A side as its own change has it, before any change inside it. */
function ownText(side: string): string {
  return piecesOfSide(side)
    .map(({ text, inner }) => (inner === "added" ? "" : text))
    .join("");
}

/** One side of a change on one line. Where a reader would see nothing of it, its source shows, with ¶ for a line break. */
function shown(source: string): string {
  return plainText(source) || source.replace(/\n+/g, "¶");
}

/** A change as a plain phrase, for where nothing can be struck through. */
export function changeInWords(change: ChangeWords): string {
  const named = isWordless(change.text + change.replacement) && punctuationInWords(change);
  if (named) return named;
  const [text, replacement] = [ownText(change.text), ownText(change.replacement)];
  let [old, added] = [shown(text), shown(replacement)];
  // Only the formatting or the spaces differ.
  if (old === added) [old, added] = [text.replace(/\n+/g, "¶"), replacement.replace(/\n+/g, "¶")];
  if (change.text === "") return t("Insert “{added}”", { added });
  return change.replacement ? t("Replace “{old}” with “{added}”", { old, added }) : t("Delete “{old}”", { old });
}
