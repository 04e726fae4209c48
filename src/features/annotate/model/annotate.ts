import { withRepeatsJoined } from "../../../core/edits/join-annotations";
import { markExactly } from "../../../core/edits/mark-exactly";
import { wrapInAnnotation } from "../../../core/edits/new-annotation";
import { wordsIn } from "../../../core/edits/words";
import { type Edit, type EditResult, NO_CHANGE, together } from "../../../core/guard/edit";
import { runawayIdentifier } from "../../../core/guard/runaway-identifier";
import { isRefusal, type Refusal } from "../../../core/refusal";
import { idOf, insideOf } from "../../../core/syntax/facts";
import { identifierKey, isIdentifier, type Spelling } from "../../../core/syntax/identifier";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { rangeIdMaker } from "../../../core/syntax/range-ends";
import { isTableRow } from "../../../core/syntax/rows";
import type { MarkNode } from "../../../core/syntax/types";
import { offsetMap } from "../../../core/text/offset-map";
import { contains, type Range } from "../../../core/text/ranges";
import { mapSelection, rangeOf, type Selection } from "../../../core/text/selections";
import { t } from "../../../i18n";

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

/** Whether all the words of a range, or else the cursor, are in one annotation of an identifier. */
function hasIdentifier(syntax: NoteSyntax, range: Range, id: string): boolean {
  const words = wordsIn(syntax, range) ?? range;
  const isAlike = (mark: MarkNode): boolean => identifierKey(idOf(mark) ?? "") === identifierKey(id);
  return syntax.marksNear(words).some((mark) => isAlike(mark) && contains(insideOf(mark), words));
}

/**
 * Makes one annotation of each selection, which takes in any of that identifier that it overlaps.
 * A bare cursor gets an empty annotation around it.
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
  const lacking = selections.filter((selection) => !hasIdentifier(syntax, rangeOf(selection), id));
  if (lacking.length === 0) return { refused: t("These words have “{id}” already.", { id }) };
  const wrap = (some: readonly Selection[]): EditResult => wrapInAnnotation(syntax, some, id, spelling);
  const usual = ({ from, to }: Range): EditResult => wrap([{ anchor: from, head: to }]);
  const request = { usual, label: id, newId: rangeIdMaker(() => text), keepsHeadings };
  const withWords = lacking.filter((selection) => wordsIn(syntax, rangeOf(selection)));
  const others = lacking.filter((selection) => !withWords.includes(selection));
  if (withWords.length === 0) return wrap(others);

  const edits: Edit[] = [];
  for (const selection of withWords) {
    const made = markExactly(syntax, rangeOf(selection), request);
    if (isRefusal(made)) return made;
    edits.push(made.edit);
  }
  const empty = others.length > 0 ? wrap(others) : NO_CHANGE;
  const all = isRefusal(empty) ? together(edits) : together([...edits, empty]);
  const places = withWords.map((selection) => ({ ...wordsIn(syntax, rangeOf(selection))!, id }));
  const joined = withRepeatsJoined(text, all, places);
  if (isRefusal(joined)) return joined;
  const map = offsetMap(joined.changes);
  return { ...joined, selections: selections.map((selection) => mapSelection(selection, map)) };
}
