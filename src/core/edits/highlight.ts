import { t } from "../../i18n";
import type { EditResult } from "../guard/edit";
import { isRefusal } from "../refusal";
import { NoteSyntax } from "../syntax/note-syntax";
import type { Selection } from "../text/selections";
import { highlighted } from "../wrap/layers";
import type { Markup } from "../wrap/markup";
import { wrapInline } from "../wrap/wrap";

/**
 * Makes sure that each selection is highlighted, and selects the text of every such highlight, new or not.
 * Text that `==` cannot hold gets `<mark>`. A cursor at no word gets `====`, which is a mark once a comment follows it.
 */
export function highlight(text: string, selections: readonly Selection[], reach?: Markup["reach"]): EditResult {
  const result = wrapInline(
    NoteSyntax.of(text),
    selections,
    { noun: t("a highlight"), layers: [highlighted()], reach },
    "ensure",
  );
  if (isRefusal(result)) return result;
  return {
    changes: result.changes,
    intent: result.intent,
    selections: result.insides.map(({ from, to }) => ({ anchor: from, head: to })),
  };
}
