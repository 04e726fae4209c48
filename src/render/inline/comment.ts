// Shows a comment: who wrote it, when, and what. Cards, rows, tooltips and printed notes all draw theirs here.
import { isDoneSign } from "../../core/syntax/thread";
import type { ThreadEntry } from "../../core/syntax/types";
import { formatDay, t } from "../../i18n";
import { colorByAuthor, renderInline, renderLiteral, type InlineOptions } from "./index";

/** The CSS classes of a comment's parts. A row of a list has other classes than a card. */
const CLASSES = {
  card: {
    signature: "inkmark-card-signature",
    author: "inkmark-card-author",
    date: "inkmark-card-date",
    text: "inkmark-card-text",
  },
  row: {
    signature: "inkmark-row-signature",
    author: "inkmark-row-author",
    date: "inkmark-row-date",
    text: "inkmark-row-words",
  },
};

type CommentLook = keyof typeof CLASSES;

/** Appends who wrote a comment and when, if it says so. */
export function renderSignature(
  parent: HTMLElement,
  { author, date }: ThreadEntry,
  look: CommentLook,
  options: InlineOptions,
): void {
  if (date === null && author === null) return;
  const classes = CLASSES[look];
  const signature = parent.createSpan(classes.signature);
  if (author !== null) {
    colorByAuthor(parent, author);
    renderLiteral(signature.createSpan({ cls: classes.author, attr: { dir: "auto" } }), author, options);
  }
  if (date !== null)
    signature.createEl("time", { cls: classes.date, text: formatDay(date), attr: { datetime: date, title: date } });
}

export function renderComment(
  parent: HTMLElement,
  comment: ThreadEntry,
  look: CommentLook,
  options: InlineOptions,
): void {
  renderSignature(parent, comment, look, options);
  if (isDoneSign(comment)) parent.createDiv({ cls: "inkmark-card-done", text: t("Marked as done") });
  // A change's first comment may be its signature alone.
  else if (comment.text !== "")
    renderInline(parent.createDiv({ cls: CLASSES[look].text, attr: { dir: "auto" } }), comment.text, options);
}
