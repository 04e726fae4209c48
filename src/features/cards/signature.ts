import type { ThreadEntry } from "../../core/syntax/types";
import { formatDay } from "../../i18n";
import { colorByAuthor } from "../../render/inline";

/** Appends who wrote a comment and when, if it says so. */
export function writeSignature(parent: HTMLElement, { author, date }: ThreadEntry): void {
  if (date === null && author === null) return;
  const signature = parent.createSpan("inkmark-card-signature");
  if (author)
    colorByAuthor(signature.createSpan({ cls: "inkmark-card-author", text: author, attr: { dir: "auto" } }), author);
  if (date === null) return;
  signature.createEl("time", {
    cls: "inkmark-card-date",
    text: formatDay(date),
    attr: { datetime: date, title: date },
  });
}
