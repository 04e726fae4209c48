import type { Edit, EditResult } from "../../../core/guard/edit";
import { firstSafe } from "../../../core/guard/guard";
import { changing, removing, STRUCTURE, WRITTEN_CONSTRUCTS, type Aim } from "../../../core/guard/intent";
import { mended } from "../../../core/guard/mend";
import { isRefusal } from "../../../core/refusal";
import { isHiddenComment } from "../../../core/syntax/comment-forms";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { textStart } from "../../../core/syntax/plain-text";
import { markersIn } from "../../../core/syntax/reserved";
import type { Token } from "../../../core/syntax/types";
import { deletion, type TextChange } from "../../../core/text/text-change";
import { offsetMap } from "../../../core/text/offset-map";
import { contains, isEmpty, mergeRanges, overlaps, subtract, trimRange, type Range } from "../../../core/text/ranges";
import { mapSelection, rangeOf, type Selection } from "../../../core/text/selections";
import { doesNotWorkIn, noText } from "../../../core/wrap/obstacles";
import type { Passage } from "../../../core/wrap/passage";
import { Prose, type Piece } from "../../../core/wrap/pieces";
import { filledLine } from "../../../core/wrap/removal";
import { nothingToDo, wordsOf } from "./selected-words";

/** Takes in one of the spaces around a range, unless that would join two words. */
function withSpace(text: string, tokens: readonly Token[], line: Range, { from, to }: Range): Range {
  const atStart =
    from <= line.from ||
    /[\s\p{Ps}\p{Pi}"']/u.test(text[from - 1]!) ||
    tokens.some((token) => textStart(text, token) === from && token.to > to);
  if (atStart && to < line.to && text[to] === " ") return { from, to: to + 1 };
  const wordFollows =
    to < line.to && (/^[\p{L}\p{N}\p{Ps}]/u.test(text.slice(to, to + 2)) || tokens.some((token) => token.from === to));
  return { from: !wordFollows && from > line.from && text[from - 1] === " " ? from - 1 : from, to };
}

/** What one selection deletes. */
interface Deletion {
  ranges: Range[];
  aims: Aim[];
  /** Highlights that lose all their text, and stay as pins for their comments. */
  pins: Token[];
}

/** Whether a token is a mark with a comment that lies outside a range, or with CriticMarkup's braces around it. */
function isHeld(passage: Passage, token: Token, range: Range): boolean {
  const mark = passage.threadsNear(token).find(({ from }) => from === token.from)?.mark;
  const hasComment = mark?.commentNodes.some((comment) => !contains(range, comment));
  return hasComment === true || passage.criticDelimitersNear(token).some(({ from }) => from === token.from - 1);
}

/** What goes from the first piece to the last. Markup goes with all of its text, and otherwise keeps its delimiters. */
function deleted(first: Piece, last = first): Deletion {
  const { text, syntax } = first.passage;
  const passages = [...new Set([first.passage, last.passage])];
  const near = (range: Range): Token[] => passages.flatMap((passage) => passage.near(range));
  let range = { from: first.from, to: last.to };
  const kept: Range[] = markersIn(syntax, range);
  const pins: Token[] = [];
  for (const token of near(range).reverse()) {
    const inside = { from: textStart(text, token), to: token.innerTo };
    if (!overlaps(token, range)) continue;
    const isEmptied = contains(range, inside) && !kept.some((part) => contains(inside, part));
    if (isEmptied && !passages.some((passage) => isHeld(passage, token, range))) {
      range = { from: Math.min(range.from, token.from), to: Math.max(range.to, token.to) };
      continue;
    }
    kept.push(deletion(token.from, inside.from), deletion(inside.to, token.to));
    if (isEmptied && token.type === "highlight") pins.push(token);
  }
  const ranges = subtract(range, kept)
    .map((part) => trimRange(text, part))
    .filter((part) => !isEmpty(part))
    .map((part) => withSpace(text, near(part), { from: first.line.from, to: last.line.to }, part));
  const aims = [removing(range, "text", ...WRITTEN_CONSTRUCTS)];
  // What is left of the last line joins the first.
  if (first !== last) aims.push(changing({ from: range.from, to: last.passage.block.to }, ...STRUCTURE));
  return { ranges, aims, pins };
}

/** Obsidian pairs `====` with any other `==` in its paragraph, and it is no pin with a colour or between braces. */
function asPin(syntax: NoteSyntax, pin: Token): TextChange[] {
  const { text } = syntax;
  const block = syntax.blockAt(pin.from)!;
  const others = text.slice(block.from, pin.from) + text.slice(pin.to, block.to);
  if (text[pin.from - 1] === "{" || textStart(text, pin) > pin.innerFrom || !others.includes("==")) return [];
  return [
    { from: pin.from, to: pin.innerFrom, insert: "<mark>" },
    { from: pin.innerTo, to: pin.to, insert: "</mark>" },
  ];
}

function editOf(syntax: NoteSyntax, deletions: readonly Deletion[], takesEmptiedLines: boolean): Edit {
  const merged = mergeRanges(deletions.flatMap(({ ranges }) => ranges));
  const ranges = takesEmptiedLines ? mergeRanges(merged.map((range) => filledLine(syntax, range) ?? range)) : merged;
  const pins = [...new Set(deletions.flatMap((each) => each.pins))].filter(
    (pin) => !ranges.some((range) => contains(range, pin)),
  );
  return {
    changes: [...ranges.map(({ from, to }) => deletion(from, to)), ...pins.flatMap((pin) => asPin(syntax, pin))],
    intent: [...deletions.flatMap(({ aims }) => aims), ...pins.map((pin) => changing(pin, "highlight", "critic"))],
  };
}

/** Lines join, as they would with Backspace, unless that would take along something that is not the writer's text. */
function joinsLines(prose: Prose, words: readonly Piece[], selected: Range): boolean {
  const between = { from: words[0]!.from, to: words.at(-1)!.to };
  const passages = [...new Set(words.map(({ passage }) => passage))];
  const isProtected = (passage: Passage): boolean => passage.block.type === "cell" || passage.reachesReserved(between);
  return !passages.some(isProtected) && !prose.obstacle(selected) && markersIn(prose.syntax, between).length === 0;
}

/** Deletes the word at each cursor, or each selection grown to whole words. */
export function deleteWord(text: string, selections: readonly Selection[]): EditResult {
  const syntax = NoteSyntax.of(text);
  const prose = new Prose(syntax);
  const joined: Deletion[] = [];
  const apart: Deletion[] = [];
  for (const selection of selections) {
    const range = rangeOf(selection);
    const words = wordsOf(prose, selection);
    // A comment is not split into words, and the rest of it must not go along.
    const cutsComment = (word: Piece): boolean =>
      word.passage
        .near(word)
        .some((token) => isHiddenComment(token) && overlaps(token, word) && !contains(range, token));
    if (words.some(cutsComment)) return doesNotWorkIn("comment");
    const each = words.map((word) => deleted(word));
    apart.push(...each);
    joined.push(...(words.length > 1 && joinsLines(prose, words, range) ? [deleted(words[0]!, words.at(-1))] : each));
  }
  if (joined.every(({ ranges }) => ranges.length === 0)) return nothingToDo(prose, selections, noText());

  // An emptied line stays for typing in, unless it would cut its paragraph in two.
  const ways = [editOf(syntax, joined, false), editOf(syntax, joined, true), editOf(syntax, apart, true)];
  const edit = firstSafe(text, ways, mended);
  if (isRefusal(edit)) return edit;
  const map = offsetMap(edit.changes);
  return { ...edit, selections: selections.map((selection) => mapSelection(selection, map)) };
}
