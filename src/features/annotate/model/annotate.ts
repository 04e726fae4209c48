import { markExactly } from "../../../core/edits/mark-exactly";
import { wordsIn } from "../../../core/edits/words";
import { type Edit, type EditResult, NO_CHANGE, together } from "../../../core/guard/edit";
import { guarded } from "../../../core/guard/guard";
import { runawayIdentifier } from "../../../core/guard/runaway-identifier";
import { isRefusal, type Refusal } from "../../../core/refusal";
import { annotationDelimiters, isIdentifier, type Spelling } from "../../../core/syntax/identifier";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { rangeIdMaker } from "../../../core/syntax/range-ends";
import { isTableRow } from "../../../core/syntax/rows";
import { offsetMap } from "../../../core/text/offset-map";
import type { Range } from "../../../core/text/ranges";
import { mapSelection, rangeOf, type Selection } from "../../../core/text/selections";
import type { Form, Markup } from "../../../core/wrap/markup";
import { wrapInline } from "../../../core/wrap/wrap";
import { t } from "../../../i18n";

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
  return id.includes("|")
    ? { refused: t("“{id}” cannot be used in a table, where | ends the cell.", { id }) }
    : undefined;
}

/** Why an identifier cannot be written at a range, if it cannot. */
export function unfitIdentifier(syntax: NoteSyntax, range: Range, id: string): Refusal | undefined {
  const runaway = runawayIdentifier(id);
  if (runaway) return runaway;
  const unfit = unfitForTable(id);
  if (!unfit) return undefined;
  const { lines } = syntax;
  for (let line = lines.lineAt(range.from); lines.start(line) <= range.to; line++)
    if (isTableRow(syntax, line)) return unfit;
  return undefined;
}

/**
 * Makes one annotation of each selection. A bare cursor gets an empty annotation around it.
 * @param keepsHeadings Links name a heading that is selected, so its text must not change.
 */
export function annotate(
  text: string,
  selections: readonly Selection[],
  id: string,
  spelling: Spelling,
  keepsHeadings = false,
): EditResult {
  if (!isIdentifier(id)) return { refused: t("“{id}” is not an identifier.", { id }) };
  const syntax = NoteSyntax.of(text);
  const unfit = selections.map((selection) => unfitIdentifier(syntax, rangeOf(selection), id)).find(Boolean);
  if (unfit) return unfit;
  const forms = annotationForms(id, spelling);
  const markup: Markup = {
    noun: t("the annotation “{id}”", { id }),
    layers: [{ forms: () => forms, types: ["annotation"], escape: "=" }],
    reach: "exact",
    acrossLines: true,
    inHtml: "text",
  };
  const wrap = (some: readonly Selection[]): EditResult => wrapInline(syntax, some, markup, "nest");
  const usual = ({ from, to }: Range): EditResult => wrap([{ anchor: from, head: to }]);
  const request = { usual, label: id, newId: rangeIdMaker(() => text), keepsHeadings };
  const withWords = selections.filter((selection) => wordsIn(syntax, rangeOf(selection)));
  const others = selections.filter((selection) => !withWords.includes(selection));
  if (withWords.length === 0) return wrap(others);

  const edits: Edit[] = [];
  for (const selection of withWords) {
    const made = markExactly(syntax, rangeOf(selection), request);
    if (isRefusal(made)) return made;
    edits.push(made.edit);
  }
  const empty = others.length > 0 ? wrap(others) : NO_CHANGE;
  const all = isRefusal(empty) ? together(edits) : together([...edits, empty]);
  const map = offsetMap(all.changes);
  return guarded(text, { ...all, selections: selections.map((selection) => mapSelection(selection, map)) });
}
