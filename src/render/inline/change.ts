// Shows what a change takes out and puts in, on a card or in a row.
import type { MarkFacts } from "../../core/syntax/types";
import { renderLiteral, type InlineOptions } from "./index";

/** White space would otherwise not show. */
function visible(text: string): string {
  const spaced = text.trim() === "" ? text.replaceAll(" ", "␣").replaceAll("\t", "⇥") : text;
  return spaced.replaceAll("\n", "↵");
}

/** Both sides show as source, since a change may be to nothing but a link's address or a pair of asterisks. */
export function renderChange(
  el: HTMLElement,
  { text, replacement }: MarkFacts & { kind: "change" },
  options: InlineOptions,
): void {
  if (text) renderLiteral(el.createEl("del", "inkmark-deleted"), visible(text), options);
  if (replacement) renderLiteral(el.createEl("ins", "inkmark-inserted"), visible(replacement), options);
}
