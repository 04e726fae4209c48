// Commands that find their text as markup does, and change the text itself.
import { rangeOf, sortChanges, type Change, type EditResult, type Refusal, type Selection } from "../edits/edit";
import { NoteSyntax } from "../syntax/note-syntax";
import { subtract } from "../syntax/plain-text";
import type { Range, Token } from "../syntax/types";
import { isComment, textStart } from "./passage";
import { NO_TEXT, Prose, type Piece } from "./pieces";
import { contains, deletion, isEmpty, mapSelection, mergeRanges, offsetMap, overlaps, trimRange } from "./ranges";
import { grow } from "./words";

function wordsOf(prose: Prose, selection: Selection): Piece[] {
  return prose
    .pieces(rangeOf(selection))
    .map((piece) => {
      const { from, to } = grow(piece.passage, piece.line, piece, "word", true);
      return { ...piece, from, to };
    })
    .filter((piece) => !isEmpty(piece));
}

function nothingToDo(prose: Prose, selections: readonly Selection[], otherwise: string): Refusal {
  const obstacle = selections.map((selection) => prose.obstacle(rangeOf(selection))).find(Boolean);
  return { refused: obstacle ? `This command does not work in ${obstacle}.` : otherwise };
}

interface Letter extends Range {
  char: string;
  lower: string;
  upper: string;
  /** The first of its line, cell or selection, unless it ends a number, as in "1st". */
  first: boolean;
}

/** The letters that have a case, outside links, tags, code, math and entities. */
function lettersOf(piece: Piece): Letter[] {
  const text = piece.passage.masked(piece);
  const letters: Letter[] = [];
  for (const { 0: char, index } of text.matchAll(/&#?\w+;|\p{Cased}/gu)) {
    const endsWord = char === "Σ" && /^\p{L}Σ(?!\p{L})/u.test(text.slice(Math.max(0, index - 1), index + 2));
    const lower = endsWord ? "ς" : char.toLowerCase();
    // "SS" would not turn back.
    const upper = char === "ß" ? "ẞ" : char.toUpperCase();
    const from = piece.from + index;
    if (char.startsWith("&") || lower === upper) continue;
    const first = letters.length === 0 && !/\d/.test(text.charAt(index - 1));
    letters.push({ from, to: from + char.length, char, lower, upper, first });
  }
  return letters;
}

const lower = (letter: Letter): string => letter.lower;
const upper = (letter: Letter): string => letter.upper;
const sentence = (letter: Letter): string => (letter.first ? letter.upper : letter.lower);

/** lower case, Sentence case, UPPER CASE, and round again. Any other mixture becomes Sentence case. */
export function switchCase(text: string, selections: readonly Selection[]): EditResult {
  const prose = new Prose(new NoteSyntax(text));
  const changes = new Map<number, Change>();
  for (const selection of selections) {
    const letters = wordsOf(prose, selection).flatMap(lettersOf);
    const is = (casing: typeof lower): boolean => letters.every((letter) => letter.char === casing(letter));
    const next = is(upper) ? lower : is(sentence) ? upper : sentence;
    for (const letter of letters) {
      if (next(letter) !== letter.char)
        changes.set(letter.from, { from: letter.from, to: letter.to, insert: next(letter) });
    }
  }
  if (changes.size === 0) return nothingToDo(prose, selections, "There are no letters here whose case can change.");
  const letters = sortChanges([...changes.values()]);
  const map = offsetMap(letters);
  // The editor gets a change for each word, while cursors go by their letters.
  const words = mergeRanges(letters, (word, letter) => (word.insert += letter.insert));
  return { changes: words, selections: selections.map((selection) => mapSelection(selection, map)) };
}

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

/** What goes from the first piece to the last. Markup goes with all of its text, and otherwise keeps its delimiters. */
function deleted(first: Piece, last = first): Range[] {
  const { text } = first.passage;
  const near = (range: Range): Token[] =>
    [...new Set([first.passage, last.passage])].flatMap((passage) => passage.near(range));
  let range = { from: first.from, to: last.to };
  const delimiters: Range[] = [];
  for (const token of near(range).reverse()) {
    const inside = { from: textStart(text, token), to: token.innerTo };
    if (!overlaps(token, range)) continue;
    if (contains(range, inside)) range = { from: Math.min(range.from, token.from), to: Math.max(range.to, token.to) };
    else delimiters.push(deletion(token.from, inside.from), deletion(inside.to, token.to));
  }
  return subtract(range, delimiters)
    .map((part) => trimRange(text, part))
    .filter((part) => !isEmpty(part))
    .map((part) => withSpace(text, near(part), { from: first.line.from, to: last.line.to }, part));
}

/** Deletes the word at each cursor, or each selection grown to whole words. */
export function deleteWord(text: string, selections: readonly Selection[]): EditResult {
  const prose = new Prose(new NoteSyntax(text));
  const ranges: Range[][] = [];
  for (const selection of selections) {
    const range = rangeOf(selection);
    const words = wordsOf(prose, selection);
    // A comment is not split into words, and the rest of it must not go along.
    const cutsComment = (word: Piece): boolean =>
      word.passage.near(word).some((token) => isComment(token) && overlaps(token, word) && !contains(range, token));
    if (words.some(cutsComment)) return { refused: "This command does not work in a comment." };
    const inTable = words.some(({ passage }) => passage.block.type === "cell");
    // Lines join, as they would with Backspace, unless that would take a table's pipes or a code block with it.
    const apart = words.length < 2 || inTable || prose.obstacle(range);
    ranges.push(apart ? words.flatMap((word) => deleted(word)) : deleted(words[0]!, words.at(-1)));
  }
  const changes = mergeRanges(ranges.flat()).map(({ from, to }) => deletion(from, to));
  if (changes.length === 0) return nothingToDo(prose, selections, NO_TEXT);
  const map = offsetMap(changes);
  return { changes, selections: selections.map((selection) => mapSelection(selection, map)) };
}
