import { changing } from "../../../core/guard/intent";
import { isRefusal } from "../../../core/refusal";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { contains, isEmpty, overlaps } from "../../../core/text/ranges";
import { rangeOf, type Selection } from "../../../core/text/selections";
import { highlighted, punctuation } from "../../../core/wrap/layers";
import type { Markup } from "../../../core/wrap/markup";
import { isVerbatim } from "../../../core/wrap/verbatim";
import { wrapInline, type Wrapped } from "../../../core/wrap/wrap";
import { t } from "../../../i18n";

const EQUALS: Markup = { noun: "=", layers: [punctuation("=", "=")], reach: "exact" };

const HIGHLIGHT: Markup = { noun: t("a highlight"), layers: [highlighted()], reach: "exact" };

/** Highlights do not nest. So one that holds the selection stays as it is, and any other that it meets grows over it. */
function overHighlights(syntax: NoteSyntax, selection: Selection): Wrapped | null {
  const range = rangeOf(selection);
  const met = syntax.marks.filter((mark) => mark.kind === "highlight" && overlaps(mark, range));
  if (met.length === 0) return null;
  const unchanged = { changes: [], intent: [], selections: [selection], insides: [] };
  if (met.some((mark) => contains(mark, range))) return unchanged;
  const result = wrapInline(syntax, [selection], HIGHLIGHT, "ensure");
  return isRefusal(result) ? unchanged : result;
}

/** Puts one `=` on each side of a selection, so that two make a highlight. Null where `=` should just be typed. */
export function wrapInEquals(syntax: NoteSyntax, selection: Selection): Wrapped | null {
  if (isEmpty(rangeOf(selection)) || isVerbatim(syntax, rangeOf(selection))) return null;
  const merged = overHighlights(syntax, selection);
  if (merged) return merged;
  const result = wrapInline(syntax, [selection], EQUALS, "nest");
  if (isRefusal(result)) return null;
  // Each `=` may complete or break a highlight with those that are there already.
  const reread = syntax
    .blocksIn(rangeOf(selection))
    .map((block) => ({ ...changing(block, "highlight"), rereads: true }));
  return { ...result, intent: [...result.intent, ...reread] };
}
