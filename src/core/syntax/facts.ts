// For code that treats all kinds of mark alike, such as searching and sorting: a kind's own field, or null for other kinds.
import type { Range } from "../text/ranges";
import { mayCloseChange } from "./critic-changes";
import type { KindFacts, Mark, MarkNode } from "./types";

export const idOf = (mark: KindFacts): string | null => (mark.kind === "annotation" ? mark.id : null);

export const colorOf = (mark: KindFacts): string | null => (mark.kind === "highlight" ? mark.color : null);

export const replacementOf = (mark: KindFacts): string | null => (mark.kind === "change" ? mark.replacement : null);

/** A stand-alone comment is listed only on request, unless a source has put it in a group or it has lost its words. */
export function isAlwaysListed({ group, wordsGone }: { group?: string | null; wordsGone: boolean }): boolean {
  return wordsGone || Boolean(group);
}

/** Whether a highlight or an annotation has a tracked change in its text. Its `plain` then reads as if that were accepted. */
export function holdsChange({ kind, text }: Pick<Mark, "kind" | "text">): boolean {
  return (kind === "highlight" || kind === "annotation") && mayCloseChange(text);
}

/** Where a mark's text is, without its delimiters, identifier or colour. */
export function insideOf({ textFrom, innerTo }: Pick<MarkNode, "textFrom" | "innerTo">): Range {
  return { from: textFrom, to: innerTo };
}
