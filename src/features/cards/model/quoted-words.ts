// Which words an unsaved first comment is about. They have no mark yet, so they are known by the text around them.
import type { Range } from "../../../core/text/ranges";

/** How many characters on either side are remembered. */
const SURROUNDINGS = 40;
const LETTER = /[\p{L}\p{N}]/u;

export interface QuotedWords {
  before: string;
  words: string;
  after: string;
  from: number;
  /** How often the note had these words. */
  count: number;
}

/** A cursor stands for the word around it, and spaces or punctuation at a selection's ends make no difference. */
function wordsAt(text: string, { from, to }: Range): Range {
  const isLetter = (at: number): boolean => LETTER.test(text.charAt(at));
  let [start, end] = [from, to];
  if (from === to) {
    while (isLetter(start - 1)) start--;
    while (isLetter(end)) end++;
    return { from: start, to: end };
  }
  while (start < end && !isLetter(start)) start++;
  while (start < end && !isLetter(end - 1)) end--;
  return start < end ? { from: start, to: end } : { from, to };
}

function startsOf(text: string, words: string): number[] {
  const starts: number[] = [];
  for (let at = text.indexOf(words); at !== -1; at = at < text.length ? text.indexOf(words, at + 1) : -1)
    starts.push(at);
  return starts;
}

export function quoteWords(text: string, selected: Range): QuotedWords {
  const { from, to } = wordsAt(text, selected);
  const words = text.slice(from, to);
  const before = text.slice(Math.max(0, from - SURROUNDINGS), from);
  return { before, words, after: text.slice(to, to + SURROUNDINGS), from, count: startsOf(text, words).length };
}

/** How many characters next to the words are as they were, if the words start here. */
function likeness({ before, words, after }: QuotedWords, text: string, start: number): number {
  let [back, on] = [0, 0];
  while (back < before.length && before.at(-1 - back) === text[start - 1 - back]) back++;
  while (on < after.length && after[on] === text[start + words.length + on]) on++;
  return back + on;
}

/** Whether a selection in the note as it is now is of the words that were quoted, and not of the same words elsewhere. */
export function isQuoted(quoted: QuotedWords, text: string, selected: Range): boolean {
  const { from, to } = wordsAt(text, selected);
  if (text.slice(from, to) !== quoted.words) return false;
  const starts = startsOf(text, quoted.words);
  const own = likeness(quoted, text, from);
  // The quoted ones may be those that have gone.
  if (starts.length < quoted.count && own <= (quoted.before.length + quoted.after.length) / 2) return false;
  const isLikelier = (start: number): boolean => {
    const other = likeness(quoted, text, start);
    return other > own || (other === own && Math.abs(start - quoted.from) < Math.abs(from - quoted.from));
  };
  return !starts.some(isLikelier);
}
