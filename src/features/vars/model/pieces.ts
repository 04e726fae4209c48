// A block is a row of pieces: words, and runs of one other character. This finds those that matter to wrappers.
import { offsetsOf } from "../../../core/text/strings";
import { isLetterKey } from "./definitions";

export interface SignedPiece {
  from: number;
  run: string;
  /** The character that it repeats. A word has none. */
  char: string | undefined;
  afterWord: boolean;
  beforeWord: boolean;
}

/** Chinese, Japanese and Thai have no spaces between words, so a wrapper may open anywhere in them. */
const WORD_CHARACTER = String.raw`(?![\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}])[\p{L}\p{M}\p{N}]`;
/** The word before a piece ends in the first group. Then come the piece, its character, and the start of the next word. */
const PIECE = String.raw`(?<=(${WORD_CHARACTER})?)((?:${WORD_CHARACTER})+|([^])\3*)(?=(${WORD_CHARACTER})?)`;
/** Compiled on first use, since iOS before 16.4 has no lookbehind, and the whole plugin would fail to load there. */
let piecePattern: RegExp | undefined;

/** What a piece must start with to be a wrapper: a key of letters, or either character of another key. */
export function signsOf(keys: readonly string[]): string[] {
  return keys.flatMap((key) => (isLetterKey(key) ? key : [...key]));
}

/** The pieces that start with one of the signs, in order. Cutting the whole text would take most of a keystroke. */
export function piecesWith(text: string, signs: readonly string[]): SignedPiece[] {
  const starts = signs.flatMap((sign) => offsetsOf(text, sign));
  piecePattern ??= new RegExp(PIECE, "uy");
  const pieces: SignedPiece[] = [];
  let end = 0;
  for (const start of starts.sort((a, b) => a - b)) {
    if (start < end) continue;
    piecePattern.lastIndex = start;
    const { 1: before, 2: run = "", 3: char, 4: after, index: from } = piecePattern.exec(text)!;
    end = from + run.length;
    const isWithinWord = char === undefined && before !== undefined;
    if (!isWithinWord)
      pieces.push({ from, run, char, afterWord: before !== undefined, beforeWord: after !== undefined });
  }
  return pieces;
}
