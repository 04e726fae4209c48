// The comments in a row: who wrote each, when, and what.
import type { IndexedMark } from "../../core/index/indexed-note";
import { isDoneSign } from "../../core/syntax/thread";
import { t } from "../../i18n";
import { type InlineOptions } from "../../render/inline";
import { renderComment } from "../../render/inline/comment";

/** Of a longer thread, a row shows how it began and how it stands. */
const FIRST_COMMENTS = 2;
const LAST_COMMENTS = 6;

/** A ✓ is a thread's state, and no line of it. */
export function appendThread(row: HTMLElement, mark: IndexedMark, inline: InlineOptions): void {
  const entries = mark.thread.filter((comment) => !isDoneSign(comment));
  const left = entries.splice(FIRST_COMMENTS, Math.max(0, entries.length - FIRST_COMMENTS - LAST_COMMENTS));
  for (const [index, entry] of entries.entries()) {
    if (index === FIRST_COMMENTS && left.length > 0)
      row.createDiv({ cls: "inkmark-row-comment", text: t("…and {number} more", { number: left.length }) });
    renderComment(row.createDiv("inkmark-row-comment"), entry, "row", inline);
  }
}
