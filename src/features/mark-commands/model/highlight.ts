import type { EditResult } from "../../../core/guard/edit";
import { isRefusal } from "../../../core/refusal";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { Selection } from "../../../core/text/selections";
import { highlighted } from "../../../core/wrap/layers";
import { wrapInline } from "../../../core/wrap/wrap";
import { t } from "../../../i18n";

/**
 * Makes sure that each selection is highlighted, and selects the text of every such highlight, new or not.
 * Text that `==` cannot hold gets `<mark>`. A cursor at no word gets `====`, which is a mark once a comment follows it.
 */
export function highlight(text: string, selections: readonly Selection[]): EditResult {
  const result = wrapInline(
    NoteSyntax.of(text),
    selections,
    { noun: t("a highlight"), layers: [highlighted()] },
    "ensure",
  );
  if (isRefusal(result)) return result;
  return {
    changes: result.changes,
    intent: result.intent,
    selections: result.insides.map(({ from, to }) => ({ anchor: from, head: to })),
  };
}
