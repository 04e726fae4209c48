// The comments in a row: who wrote each, when, and what.
import type { IndexedMark } from "../../core/index/indexed-note";
import { DONE_SIGN, threadOf } from "../../core/syntax/thread";
import type { ThreadEntry } from "../../core/syntax/types";
import { formatDay, t } from "../../i18n";
import { colorByAuthor, renderInline, renderLiteral, type InlineOptions } from "../../render/inline";

/** Of a longer thread, a row shows how it began and how it stands. */
const FIRST_COMMENTS = 2;
const LAST_COMMENTS = 6;

export function appendSignature(parent: HTMLElement, { author, date }: ThreadEntry, inline: InlineOptions): void {
  if (date === null && author === null) return;
  const signature = parent.createDiv("inkmark-row-signature");
  if (author !== null) {
    colorByAuthor(parent, author);
    renderLiteral(signature.createSpan({ cls: "inkmark-row-author", attr: { dir: "auto" } }), author, inline);
  }
  if (date !== null) signature.createEl("time", { text: formatDay(date), attr: { datetime: date } });
}

function appendComment(row: HTMLElement, entry: ThreadEntry, inline: InlineOptions): void {
  const comment = row.createDiv("inkmark-row-comment");
  appendSignature(comment, entry, inline);
  // A change's first comment may be its signature alone.
  if (entry.text !== "")
    renderInline(comment.createDiv({ cls: "inkmark-row-words", attr: { dir: "auto" } }), entry.text, inline);
}

/** A ✓ is a thread's state, and no line of it. */
export function appendThread(row: HTMLElement, mark: IndexedMark, inline: InlineOptions): void {
  const entries = threadOf(mark).filter(({ text }) => text !== DONE_SIGN);
  const left = entries.splice(FIRST_COMMENTS, Math.max(0, entries.length - FIRST_COMMENTS - LAST_COMMENTS));
  for (const [index, entry] of entries.entries()) {
    if (index === FIRST_COMMENTS && left.length > 0)
      row.createDiv({ cls: "inkmark-row-comment", text: t("…and {number} more", { number: left.length }) });
    appendComment(row, entry, inline);
  }
}
