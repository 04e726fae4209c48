// Stand-alone comments that were written for the margin: Cornell Marginalia's `%%> …%%` and `%%< …%%`, and a lone `{>>…<<}`.
import { TAG } from "./html";
import type { MarkNode } from "./types";

/** `<3`, `<- here`, `>= 5`, a tag and Templater's code are the comment's own text. So is a quote of several lines. */
const SIDE_SIGN = new RegExp(String.raw`^(?!${TAG}|<!--|<[a-z]+:)[<>](?![-=<>%\d])[ \t]*\S.*$`);

/** Whether the text between `%%` and `%%` opens with the `>` or `<` that names a side of the page. */
export function hasSideSign(inner: string): boolean {
  return (inner[0] === ">" || inner[0] === "<") && SIDE_SIGN.test(inner);
}

/** False if no comment in a text belongs in the margin. It only looks for their openers, and for a signature. */
export function mayBelongInMargin(text: string): boolean {
  return /%%[<>]|\{>>|\):/.test(text);
}

/** The `>` or `<` of the comment that stands in a range, or an empty string. */
export function sideSignOf(text: string, { from, to }: Pick<MarkNode, "from" | "to">): string {
  const isSigned = text.startsWith("%%", from) && text.endsWith("%%", to) && hasSideSign(text.slice(from + 2, to - 2));
  return isSigned ? text[from + 2]! : "";
}

/**
 * Whether a mark is a stand-alone comment that always gets a card.
 * @param text The text that the mark was parsed from.
 */
export function belongsInMargin(text: string, mark: MarkNode): boolean {
  return mark.kind === "comment" && (mark.form === "critic" || mark.wordsGone || sideSignOf(text, mark) !== "");
}
