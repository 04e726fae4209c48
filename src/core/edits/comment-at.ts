import type { CommentStyle } from "./comment-text";
import { addComment } from "./comments";
import { marksAt, withThread } from "./unmark";
import { NO_CHANGE, type EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { isRefusal } from "../refusal";
import { NoteSyntax } from "../syntax/note-syntax";
import { applyChanges, insertion, invert, type TextChange } from "../text/text-change";
import { offsetMap } from "../text/offset-map";
import { contains } from "../text/ranges";
import { cursorAt, rangeOf, type Selection } from "../text/selections";
import { Prose } from "../wrap/pieces";
import { grow } from "../wrap/words";
import { t } from "../../i18n";
import { highlight } from "./highlight";

/** An empty highlight that wrapping added, and the blank line that it may have put below it. */
interface Pin {
  written: TextChange;
  below: TextChange;
}

/** Obsidian can pair `====` with any other `==` nearby, so there the pin is a `<mark>`. */
function pinsOf(text: string, changes: readonly TextChange[]): Pin[] {
  const wrapped = applyChanges(text, changes);
  const map = offsetMap(changes);
  return changes.flatMap(({ from, insert, typedAt }) => {
    if (typedAt === undefined) return [];
    const pin = insert.slice(0, `${insert}\n`.indexOf("\n", typedAt));
    const at = map(from, -1) + typedAt;
    const nearby = wrapped.slice(wrapped.lastIndexOf("\n\n", at) + 1, `${wrapped}\n\n`.indexOf("\n\n", at));
    const pairsUp = nearby.replace("====", "").includes("==") || text[from - 1] === "=";
    return {
      written: insertion(from, pairsUp ? pin.replace("====", "<mark></mark>") : pin),
      below: insertion(from, insert.slice(pin.length)),
    };
  });
}

/** A cursor's word can hold a highlight, as at the edge of `**a ==b==**`, and highlighting the word would dissolve it. */
function ontoHighlight(prose: Prose, selection: Selection): Selection {
  const piece = selection.anchor === selection.head && prose.pieces(rangeOf(selection))[0];
  if (!piece) return selection;
  const word = grow(piece.passage, piece.line, piece, "word");
  const held = prose.syntax.marksNear(word).filter((mark) => mark.kind === "highlight" && contains(word, mark));
  const nearest = held.findLast((mark) => mark.from <= selection.head) ?? held[0];
  return cursorAt(nearest?.from ?? piece.from);
}

/**
 * Comments on the mark at each selection, highlighting first where there is none. A selection of several paragraphs
 * gets one comment, at its end, and a cursor in no word gets a pin.
 * @param arePieces The selections are the pieces of one, as in Reading view, and so get one comment between them.
 */
export function commentAt(
  text: string,
  selections: readonly Selection[],
  typed: string,
  style: CommentStyle,
  arePieces = false,
): EditResult {
  if (typed.trim() === "") return NO_CHANGE;
  const before = NoteSyntax.of(text);
  const isMarked = (selection: Selection): boolean => {
    return marksAt(before, [selection]).some((mark) => contains(withThread(before, mark), rangeOf(selection)));
  };
  const prose = new Prose(before);
  const places = selections.map((selection) => (isMarked(selection) ? selection : ontoHighlight(prose, selection)));
  const bare = places.filter((selection) => !isMarked(selection));
  const wrapping = bare.length > 0 ? highlight(text, bare) : NO_CHANGE;
  if (isRefusal(wrapping)) return wrapping;

  const pins = pinsOf(text, wrapping.changes);
  const written = pins.map((pin) => pin.written);
  const blankLines = pins.map((pin) => pin.below).filter(({ insert }) => insert !== "");
  const changes = [...wrapping.changes.filter(({ typedAt }) => typedAt === undefined), ...written];
  const intent = [...wrapping.intent];
  // A pin is a mark only with a comment, so it is parsed with an empty one, which is never written.
  const staged = [...changes, ...written.map(({ from }) => insertion(from, "%%%%"))];
  const syntax = NoteSyntax.of(applyChanges(text, [...staged, ...blankLines]));
  const targets = [...places.map(rangeOf), ...written].flatMap(({ from, to }) => {
    const above = blankLines.filter((blank) => blank.from < from);
    const map = offsetMap([...staged, ...above]);
    const moved = { anchor: map(from, -1), head: map(to, 1) };
    // Of several highlights, the one that ends last gets the comment.
    return marksAt(syntax, [moved])
      .sort((a, b) => b.to - a.to)
      .slice(0, 1);
  });
  if (targets.length === 0)
    return { refused: t("Select some text to comment on, or put the cursor in a word or a mark.") };

  const intoOld = offsetMap(invert(text, [...staged, ...blankLines]));
  for (const mark of new Set(arePieces ? targets.slice(-1) : targets)) {
    const added = addComment(syntax, mark, typed, style);
    if (isRefusal(added)) return added;
    const at = intoOld(mark.end, -1);
    changes.push(...added.changes.map(({ insert }) => insertion(at, insert)));
    intent.push(...added.intent.map((aim) => ({ ...aim, from: at, to: at })));
  }
  return guarded(text, { changes: [...changes, ...blankLines], intent });
}
