// Whether a returned file is a version of a note at all, and of which.
import type { ReturnedFile } from "./read-docx";

const LETTERS_PER_PHRASE = 16;
const MOST_PHRASES = 200;

/** Below this share, it is another document. */
export const LEAST_LIKENESS = 0.25;

/** What stands between a note's words and is not in the file: comments, the addresses of links, and ids. */
const UNSEEN = /%%[^%]*%%|\{>>[^<]*<<\}|\]\([^()]*\)|\[\[[^[\]|]*\||<=<[^<>]*>/g;

const lettersOf = (text: string): string => text.replace(UNSEEN, "").replace(/[^\p{L}\p{N}]+/gu, "");

/** Undefined unless one item scores at least `least`, and more than every other. */
export function soleBest<T>(scored: readonly { item: T; score: number }[], least: number): T | undefined {
  const [best, second] = scored.filter(({ score }) => score >= least).sort((a, b) => b.score - a.score);
  return best && best.score > (second?.score ?? 0) ? best.item : undefined;
}

/** Returns a test that gives the share of a file's phrases which a note's text has. Markup may stand in that text. */
export function likenessTo({ runs }: ReturnedFile): (text: string) => number {
  const paragraphs = runs
    .filter(({ inserted, story }) => !inserted && story === 0)
    .map(({ text }) => text)
    .join("")
    .split("\n");
  const phrasesOf = (text: string): string[] =>
    lettersOf(text).match(new RegExp(`.{1,${LETTERS_PER_PHRASE}}`, "gu")) ?? [];
  // A short rest would be found anywhere. In a file that has nothing longer, phrases run on across paragraphs.
  const long = paragraphs.flatMap(phrasesOf).filter((phrase) => phrase.length > LETTERS_PER_PHRASE / 2);
  const usable = long.length > 0 ? long : phrasesOf(paragraphs.join(""));
  const phrases = usable.filter((_, index) => index % Math.ceil(usable.length / MOST_PHRASES) === 0);
  return (text) => {
    const letters = lettersOf(text);
    return phrases.length === 0
      ? Number(letters === "")
      : phrases.filter((phrase) => letters.includes(phrase)).length / phrases.length;
  };
}
