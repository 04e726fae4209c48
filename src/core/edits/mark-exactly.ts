// Makes one new mark of exactly what was selected, and changes no other mark. The usual spelling is tried first. Where
// that cannot hold the selection, as across paragraphs or over half of another mark, the mark is a range.
import { t } from "../../i18n";
import type { Edit, EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { isRefusal, type Refusal } from "../refusal";
import { colorOf, idOf, replacementOf } from "../syntax/facts";
import { NoteSyntax } from "../syntax/note-syntax";
import { plainText } from "../syntax/plain-text";
import { rangeDelimiters } from "../syntax/range-ends";
import { textBetween } from "../syntax/text-between";
import type { MarkNode } from "../syntax/types";
import { offsetMap } from "../text/offset-map";
import { contains, hullOf, overlaps, type Range } from "../text/ranges";
import { applyChanges } from "../text/text-change";
import { Prose } from "../wrap/pieces";
import { withWholeEntities } from "../wrap/words";
import { waysToAddRange } from "./add-range";
import { endsAround } from "./range-place";
import { withOwnMarkup, wordsIn } from "./words";

export interface MarkRequest {
  /** Puts the usual delimiters around a range. */
  usual(range: Range): EditResult;
  /** What the opener of a range says: an identifier, a colour's emoji or nothing. */
  label: string | null;
  newId(words: string): string;
  /** Words in a heading mark the heading whole, so that its text and the links to it stay as they are. */
  keepsHeadings: boolean;
}

export interface NewMark {
  edit: Edit;
  /** The note once the edit is made, and the mark in it. */
  after: NoteSyntax;
  mark: MarkNode;
}

function summaryOfMark(mark: MarkNode): string {
  // The selection may lie in the text of a footnote that is one of these.
  const comments = mark.thread.map(({ whole, form }) => (form === "footnote" ? form : whole));
  return JSON.stringify([
    mark.kind,
    mark.plain,
    plainText(replacementOf(mark) ?? ""),
    colorOf(mark),
    idOf(mark),
    comments,
  ]);
}

/** The mark that an edit adds, if it adds one alone and leaves all others as they read. */
function onlyNewMark(before: NoteSyntax, edit: Edit): NewMark | null {
  const after = new NoteSyntax(applyChanges(before.text, edit.changes));
  const map = offsetMap(edit.changes);
  const old = new Map(before.marks.map((mark) => [map(mark.from, 1), summaryOfMark(mark)]));
  const [mark, another] = after.marks.filter((each) => old.get(each.from) !== summaryOfMark(each));
  if (!mark || another) return null;
  // A stand-alone comment right after the words becomes their thread, as it does after any mark.
  const joined = mark.commentNodes.filter(({ from }) => from >= mark.to && old.has(from));
  return after.marks.length + joined.length === before.marks.length + 1 ? { edit, after, mark } : null;
}

function inUsualSpelling(syntax: NoteSyntax, words: Range, request: MarkRequest): NewMark | null {
  // Deciding a change could leave a space beside a delimiter.
  if (syntax.changesIn(words).some((change) => overlaps(change, words) && !contains(change, words))) return null;
  const wanted = textBetween(syntax, words).plain;
  for (const range of [withOwnMarkup(syntax, words), words]) {
    const edit = request.usual({ from: range.from, to: range.to });
    const made = isRefusal(edit) ? null : onlyNewMark(syntax, edit);
    if (made?.mark.plain === wanted) return made;
  }
  return null;
}

/** The words with all of any entity or e-mail address in which they begin or end. */
function unsplit(syntax: NoteSyntax, words: Range): Range {
  const prose = new Prose(syntax);
  const around = (at: number): Range[] =>
    prose
      .pieces({ from: at, to: at })
      .flatMap((piece) => (piece.from === at ? withWholeEntities(piece.passage, piece.line, piece) : []));
  return hullOf([words, ...around(words.from), ...around(words.to)]);
}

export function markExactly(syntax: NoteSyntax, selected: Range, request: MarkRequest): NewMark | Refusal {
  const seen = wordsIn(syntax, selected);
  if (!seen) return { refused: t("There is no text in the selection to mark.") };
  const words = unsplit(syntax, seen);
  const places = endsAround(syntax, withOwnMarkup(syntax, words), request.keepsHeadings);
  const block = syntax.blockAt(words.to)!;
  const isInline = contains(block, words) && (block.type === "html" || places.every(({ lineBreak }) => !lineBreak));
  const usual = isInline && inUsualSpelling(syntax, words, request);
  if (usual) return usual;

  const delimiters = rangeDelimiters(request.newId(syntax.text.slice(words.from, words.to)), request.label);
  let refusal: Refusal | undefined;
  for (const way of waysToAddRange(syntax, places, delimiters)) {
    const edit = guarded(syntax.text, way);
    const made = isRefusal(edit) ? null : onlyNewMark(syntax, edit);
    if (made?.mark.form === "range" && made.mark.from < made.mark.innerFrom) return made;
    if (isRefusal(edit)) refusal ??= edit;
  }
  return refusal ?? { refused: t("That selection cannot be marked without changing another mark.") };
}
