import { changing } from "../../../core/guard/intent";
import { isRefusal } from "../../../core/refusal";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { isEmpty } from "../../../core/text/ranges";
import { rangeOf, type Selection } from "../../../core/text/selections";
import { punctuation } from "../../../core/wrap/layers";
import type { Markup } from "../../../core/wrap/markup";
import { isVerbatim } from "../../../core/wrap/verbatim";
import { wrapInline, type Wrapped } from "../../../core/wrap/wrap";

const EQUALS: Markup = { noun: "=", layers: [punctuation("=", "=")], reach: "exact" };

/** Puts one `=` on each side of a selection, so that two make a highlight. Null where `=` should just be typed. */
export function wrapInEquals(syntax: NoteSyntax, selection: Selection): Wrapped | null {
  if (isEmpty(rangeOf(selection)) || isVerbatim(syntax, rangeOf(selection))) return null;
  const result = wrapInline(syntax, [selection], EQUALS, "nest");
  if (isRefusal(result)) return null;
  // Each `=` may complete or break a highlight with those that are there already.
  const reread = syntax
    .blocksIn(rangeOf(selection))
    .map((block) => ({ ...changing(block, "highlight"), rereads: true }));
  return { ...result, intent: [...result.intent, ...reread] };
}
