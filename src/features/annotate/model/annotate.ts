import { isRefusal, rangeOf, type EditResult, type Refusal, type Selection } from "../../../core/text/changes";
import { annotationDelimiters, isIdentifier, type Spelling } from "../../../core/syntax/identifier";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { Range } from "../../../core/syntax/types";
import { highlighted } from "../../../core/wrap/layers";
import type { Form, Markup } from "../../../core/wrap/markup";
import { isTableRow } from "../../../core/syntax/rows";
import { wrapInline } from "../../../core/wrap/wrap";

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

export function unfitForTable(id: string): Refusal | undefined {
  return id.includes("|") ? { refused: `“${id}” cannot be used in a table, where | ends the cell.` } : undefined;
}

/** Why an identifier cannot be written at a range, if it cannot. */
export function unfitIdentifier(syntax: NoteSyntax, range: Range, id: string): Refusal | undefined {
  const unfit = unfitForTable(id);
  if (!unfit) return undefined;
  const { lines } = syntax;
  for (let line = lines.lineAt(range.from); lines.start(line) <= range.to; line++)
    if (isTableRow(syntax, line)) return unfit;
  return undefined;
}

/** Annotates each selection as it is, block by block. A bare cursor gets an empty annotation around it. */
export function annotate(text: string, selections: readonly Selection[], id: string, spelling: Spelling): EditResult {
  if (!isIdentifier(id)) return { refused: `“${id}” is not an identifier.` };
  const syntax = NoteSyntax.of(text);
  const unfit = selections.map((selection) => unfitIdentifier(syntax, rangeOf(selection), id)).find(Boolean);
  if (unfit) return unfit;
  const forms = annotationForms(id, spelling);
  const markup: Markup = {
    noun: `the annotation “${id}”`,
    layers: [{ forms: () => forms, types: ["annotation"], escape: "=" }],
    reach: "exact",
    acrossLines: true,
    inHtml: "text",
  };
  return wrapInline(syntax, selections, markup, "nest");
}

/**
 * Makes sure that each selection is highlighted, and selects the text of every such highlight, new or not.
 * Text that `==` cannot hold gets `<mark>`. A cursor at no word gets `====`, which is a mark once a comment follows it.
 */
export function highlight(text: string, selections: readonly Selection[]): EditResult {
  const result = wrapInline(
    NoteSyntax.of(text),
    selections,
    { noun: "a highlight", layers: [highlighted()] },
    "ensure",
  );
  if (isRefusal(result)) return result;
  return {
    changes: result.changes,
    intent: result.intent,
    selections: result.insides.map(({ from, to }) => ({ anchor: from, head: to })),
  };
}
