// Shows what a change takes out and puts in, on a card or in a row.
import { piecesOfSide } from "../../core/tracked-changes/nested";
import type { ChangeWords } from "../../core/tracked-changes/parts";
import { isWordless } from "../../core/text/strings";
import { punctuationInWords } from "../../core/tracked-changes/punctuation";
import { renderLiteral, type InlineOptions } from "./index";

const LOOKS = {
  removed: { tag: "del", cls: "inkmark-deleted" },
  added: { tag: "ins", cls: "inkmark-inserted" },
} as const;

/** White space would otherwise not show. */
function visible(text: string, isAlone: boolean): string {
  const spaced = isAlone && text.trim() === "" ? text.replaceAll(" ", "␣").replaceAll("\t", "⇥") : text;
  return spaced.replaceAll("\n", "↵");
}

function renderSide(parent: HTMLElement, role: keyof typeof LOOKS, side: string, options: InlineOptions): void {
  const el = parent.createEl(LOOKS[role].tag, LOOKS[role].cls);
  // The line breaks around a block say nothing.
  const pieces = piecesOfSide(side.trim().includes("\n") ? side.trim() : side);
  let excerpt = options.excerpt ?? Infinity;
  for (const { text, inner } of pieces) {
    const holder = inner ? el.createSpan(LOOKS[inner].cls) : el;
    renderLiteral(holder, visible(text, pieces.length === 1), { ...options, excerpt });
    excerpt -= text.length;
    if (excerpt < 0) return;
  }
}

/**
 * A change of punctuation or space is named. Any other shows both sides as source, since it may be to nothing but a
 * link's address or a pair of asterisks.
 */
export function renderChange(el: HTMLElement, change: ChangeWords, options: InlineOptions): void {
  const { text, replacement } = change;
  const name = punctuationInWords(change);
  if (name) el.createSpan({ cls: "inkmark-change-name", text: name });
  if (name && isWordless(text + replacement)) return;
  if (text) renderSide(el, "removed", text, options);
  if (replacement) renderSide(el, "added", replacement, options);
}
