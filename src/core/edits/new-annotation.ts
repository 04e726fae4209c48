// How a new annotation is written.
import { t } from "../../i18n";
import type { EditResult } from "../guard/edit";
import { annotationDelimiters, type Spelling } from "../syntax/identifier";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Selection } from "../text/selections";
import type { Form, Markup } from "../wrap/markup";
import { wrapInline } from "../wrap/wrap";

/**
 * The chosen spelling, then the other, for text that holds a delimiter of the first. A mark's text is trimmed, so a
 * space costs nothing: it keeps a leading tag a tag, and a last `\`, `=` or URL off the closer.
 */
function annotationForms(id: string, spelling: Spelling): Form[] {
  const spellings = [spelling, spelling === "angle" ? "brace" : "angle"] as const;
  return spellings.flatMap((each) => {
    const [open, close] = annotationDelimiters(id, each);
    return ["", " "].flatMap((after) =>
      ["", " "].map((before): Form => ({ open: open + before, close: after + close, type: "annotation" })),
    );
  });
}

/** Puts an annotation's delimiters around each selection, inside any annotation that is there. */
export function wrapInAnnotation(
  syntax: NoteSyntax,
  selections: readonly Selection[],
  id: string,
  spelling: Spelling,
): EditResult {
  const forms = annotationForms(id, spelling);
  const markup: Markup = {
    noun: t("the annotation “{id}”", { id }),
    layers: [{ forms: () => forms, types: ["annotation"], escape: "=" }],
    reach: "exact",
    acrossLines: true,
    inHtml: "text",
  };
  return wrapInline(syntax, selections, markup, "nest");
}
