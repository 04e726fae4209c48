import { NoteSyntax } from "../syntax/note-syntax";
import { addComment } from "./comments";
import type { CommentStyle } from "./comment-text";
import {
  applyChanges,
  isRefusal,
  mapOffset,
  rangeOf,
  sortChanges,
  type Change,
  type Edit,
  type EditResult,
  type Selection,
} from "./edit";
import { marksAt } from "./unmark";
import { highlight } from "../wrap/marks";
import { Prose } from "../wrap/pieces";
import { contains, cursorAt, insertion } from "../wrap/ranges";
import { grow } from "../wrap/words";

/** Where an offset of the new text was in the old. One inside inserted text goes to the end of what that replaced. */
function unmap(offset: number, changes: readonly Change[]): number {
  let shift = 0;
  for (const { from, to, insert } of sortChanges(changes)) {
    if (offset <= from + shift) break;
    if (offset <= from + shift + insert.length) return to;
    shift += insert.length - (to - from);
  }
  return offset - shift;
}

/** The empty highlights that wrapping added. Obsidian can pair `====` with any other `==` nearby, so there it is a `<mark>`. */
function pinsOf(text: string, { changes, selections = [] }: Edit): Change[] {
  const wrapped = applyChanges(text, changes);
  return selections.flatMap(({ anchor, head }) => {
    const at = unmap(head, changes);
    const written = changes.map(({ from, insert }) => (from === at ? insert : "")).join("");
    if (anchor !== head || !written.endsWith("====")) return [];
    const nearby = wrapped.slice(wrapped.lastIndexOf("\n\n", head) + 1, `${wrapped}\n\n`.indexOf("\n\n", head));
    const pairsUp = nearby.replace("====", "").includes("==");
    return insertion(at, pairsUp ? written.replace("====", "<mark></mark>") : written);
  });
}

/** A cursor's word can hold a highlight, as at the edge of `**a ==b==**`, and highlighting the word would dissolve it. */
function ontoHighlight(prose: Prose, selection: Selection): Selection {
  const piece = selection.anchor === selection.head && prose.pieces(rangeOf(selection))[0];
  if (!piece) return selection;
  const word = grow(piece.passage, piece.line, piece, "word");
  const held = prose.syntax.marksNear(word).filter((mark) => mark.kind === "highlight" && contains(word, mark));
  const nearest = held.findLast((mark) => mark.from <= selection.head) ?? held[0];
  return nearest ? cursorAt(nearest.from) : selection;
}

/**
 * Comments on the mark at each selection, highlighting first where there is none. A selection of several paragraphs
 * gets one comment, at its end, and a cursor in no word gets a pin.
 */
export function commentAt(
  text: string,
  selections: readonly Selection[],
  typed: string,
  style: CommentStyle,
): EditResult {
  if (typed.trim() === "") return { changes: [] };
  const before = new NoteSyntax(text);
  const isMarked = (selection: Selection): boolean => {
    const { from, to } = rangeOf(selection);
    return marksAt(before, [selection]).some((mark) => mark.from <= from && to <= mark.end);
  };
  const prose = new Prose(before);
  const places = selections.map((selection) => (isMarked(selection) ? selection : ontoHighlight(prose, selection)));
  const bare = places.filter((selection) => !isMarked(selection));
  const wrapping = bare.length > 0 ? highlight(text, bare) : { changes: [] };
  if (isRefusal(wrapping)) return wrapping;

  const pins = pinsOf(text, wrapping);
  const changes = [...wrapping.changes.filter(({ from }) => !pins.some((pin) => pin.from === from)), ...pins];
  // A pin is a mark only with a comment, so it is parsed with an empty one, which is never written.
  const staged = [...changes, ...pins.map(({ from }) => insertion(from, "%%%%"))];
  const syntax = new NoteSyntax(applyChanges(text, staged));
  const targets = [...places.map(rangeOf), ...pins].flatMap(({ from, to }) => {
    const moved = { anchor: mapOffset(from, staged, -1), head: mapOffset(to, staged, 1) };
    const found = marksAt(syntax, [moved]);
    return found.reduce<typeof found>((last, mark) => (last[0] && last[0].to >= mark.to ? last : [mark]), []);
  });
  if (targets.length === 0)
    return { refused: "Select some text to comment on, or put the cursor in a word or a mark." };

  for (const mark of new Set(targets)) {
    const added = addComment(syntax, mark, typed, style);
    if (isRefusal(added)) return added;
    for (const { from, insert } of added.changes) changes.push(insertion(unmap(from, staged), insert));
  }
  return { changes };
}
