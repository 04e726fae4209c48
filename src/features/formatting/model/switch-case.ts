import type { EditResult } from "../../../core/guard/edit";
import { changing } from "../../../core/guard/intent";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { sortChanges, type TextChange } from "../../../core/text/text-change";
import { offsetMap } from "../../../core/text/offset-map";
import { mergeRanges, type Range } from "../../../core/text/ranges";
import { mapSelection, type Selection } from "../../../core/text/selections";
import { Prose, type Piece } from "../../../core/wrap/pieces";
import { t } from "../../../i18n";
import { nothingToDo, wordsOf } from "./selected-words";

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

function nextCasing(letters: readonly Letter[]): (letter: Letter) => string {
  const is = (casing: typeof lower): boolean => letters.every((letter) => letter.char === casing(letter));
  if (is(upper)) return lower;
  return is(sentence) ? upper : sentence;
}

/** lower case, Sentence case, UPPER CASE, and round again. Any other mixture becomes Sentence case. */
export function switchCase(text: string, selections: readonly Selection[]): EditResult {
  const prose = new Prose(NoteSyntax.of(text));
  const changes = new Map<number, TextChange>();
  for (const selection of selections) {
    const letters = wordsOf(prose, selection).flatMap(lettersOf);
    const next = nextCasing(letters);
    for (const letter of letters) {
      if (next(letter) !== letter.char)
        changes.set(letter.from, { from: letter.from, to: letter.to, insert: next(letter) });
    }
  }
  if (changes.size === 0)
    return nothingToDo(prose, selections, { refused: t("There are no letters here whose case can change.") });
  const letters = sortChanges([...changes.values()]);
  const map = offsetMap(letters);
  // The editor gets a change for each word, while cursors go by their letters.
  const words = mergeRanges(letters, (word, letter) => {
    word.insert += letter.insert;
  });
  return {
    changes: words,
    intent: words.map((word) => changing(word, "text")),
    selections: selections.map((selection) => mapSelection(selection, map)),
  };
}
